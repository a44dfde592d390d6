#include <algorithm>

#include "help.hpp"
#include "mulfold/core/error.hpp"
#include "mulfold/core/version.hpp"

namespace mulfold::cli {
namespace {

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

using Options = std::vector<const Option*>;

auto same_as(const Option& option) {
  return [&](const Option* other) {
    return other->names == option.names && other->help == option.help;
  };
}

// Options that three verbs or more take with the same help are described once.
Options shared_options(const std::vector<Command>& commands) {
  Options seen;
  Options shared;
  for (const Command& command : commands) {
    for (const Option& option : command.options) {
      if (std::ranges::count_if(seen, same_as(option)) == 2) shared.push_back(&option);
      seen.push_back(&option);
    }
  }
  return shared;
}

// The options that only this verb describes, and the names of its others.
std::pair<Options, std::string> own_options(const Command& command, const Options& shared) {
  Options own;
  std::string others;
  for (const Option& option : command.options) {
    if (std::ranges::none_of(shared, same_as(option))) {
      own.push_back(&option);
    } else {
      others += (others.empty() ? "" : " ") + long_name(option);
    }
  }
  return {own, others};
}

std::string markdown_table(const Options& options) {
  std::string text = options.empty() ? "" : "| option | meaning |\n|---|---|\n";
  for (const Option* option : options) {
    text += "| `" + signature(*option) + "` | " +
            replaced(replaced(option->help, "|", "\\|"), "_", "\\_") + " |\n";
  }
  return options.empty() ? text : text + '\n';
}

std::string markdown_verb(const Command& command, const Options& shared) {
  const auto [own, others] = own_options(command, shared);
  return "### " + command.name + "\n\n`" + usage(command) + "`\n\n" + command.summary + ". " +
         command.details + "\n\n" + markdown_table(own) + "Shared options: `" + others +
         "`\n\n```\n" + command.example + "\n```\n\n";
}

std::string markdown(const std::vector<Command>& commands) {
  const Options shared = shared_options(commands);
  std::string text =
      "# Commands\n\nThis page is the output of `mulfold help --as markdown`.\n\n```\n" +
      overview(commands) + "\n```\n\n## Shared options\n\n" + markdown_table(shared);
  for (const VerbGroup& group : by_audience(commands)) {
    text += "## " + group.heading + "\n\n";
    for (const Command* command : group.commands) text += markdown_verb(*command, shared);
  }
  text.pop_back();
  return text;
}

// `\&` keeps a line that starts with a point from being a request.
std::string roff(std::string text) {
  for (const auto& [from, to] :
       {std::pair{"\\", "\\e"}, {"-", "\\-"}, {"'", "\\(aq"}, {"\n", "\n\\&"}})
    text = replaced(text, from, to);
  return "\\&" + text + '\n';
}

std::string man_options(const Options& options) {
  std::string text;
  for (const Option* option : options)
    text += ".TP\n.B\n" + roff(signature(*option)) + roff(option->help);
  return text;
}

std::string man_verb(const Command& command, const Options& shared) {
  const auto [own, others] = own_options(command, shared);
  return ".SS\n" + roff(usage(command)) + roff(command.summary + ". " + command.details) +
         man_options(own) + ".PP\n" + roff("Shared options: " + others) + ".PP\n.nf\n" +
         roff(command.example) + ".fi\n";
}

std::string man_page(const std::vector<Command>& commands) {
  const Options shared = shared_options(commands);
  std::string text =
      R"(.\" -*- coding: utf-8 -*-
.TH MULFOLD 1 "" "mulfold )" +
      std::string(version) +
      "\"\n.nh\n.ad l\n.SH NAME\nmulfold \\- multi-labeled trees and phylogenetic networks\n"
      ".SH DESCRIPTION\n.nf\n" +
      roff(overview(commands)) + ".fi\n.SH SHARED OPTIONS\n" + man_options(shared);
  for (const VerbGroup& group : by_audience(commands)) {
    text += ".SH\n" + roff(group.heading);
    for (const Command* command : group.commands) text += man_verb(*command, shared);
  }
  return text;
}

// Where it offers no word, bash completes file names.
std::string bash_completion(const std::vector<Command>& commands) {
  std::string verbs;
  std::string cases;
  for (const Command& command : commands) {
    verbs += command.name + ' ';
    std::string flags;
    for (const Option& option : command.options) {
      const std::string before = is_positional(option)
                                     ? command.name
                                     : replaced(option.names, ",", ",[!-]*|" + command.name + ',');
      if (!is_positional(option)) flags += replaced(option.names, ",", " ") + ' ';
      if (!option.choices.empty())
        cases += "    " + command.name + ',' + before + ",[!-]*) words='" +
                 replaced(listed(option.choices), ",", "") + "' ;;\n";
    }
    cases += "    " + command.name + ",*,-*) words='" + flags + "--help' ;;\n";
  }
  return "_mulfold() {\n  local words= current=${COMP_WORDS[COMP_CWORD]}\n"
         "  case ${COMP_WORDS[1]},${COMP_WORDS[COMP_CWORD - 1]},${current}. in\n" +
         cases + "  esac\n  if ((COMP_CWORD == 1)); then words='" + verbs +
         "help'; fi\n"
         "  COMPREPLY=($(compgen -W \"$words\" -- \"$current\"))\n}\ncomplete -o default -F "
         "_mulfold mulfold\n";
}

}  // namespace

std::string reference(const std::vector<Command>& commands, const std::string& form) {
  if (form == "man") return man_page(commands);
  if (form == "markdown") return markdown(commands);
  if (form == "bash") return bash_completion(commands);
  throw Error("--as: " + cite(form) + " is not one of man, markdown, bash");
}

}  // namespace mulfold::cli
