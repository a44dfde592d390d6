#include "reference.hpp"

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

// Options that several verbs take with the same help are described once.
class SharedOptions {
 public:
  explicit SharedOptions(const std::vector<Command>& commands) {
    std::vector<const Option*> seen;
    for (const Command& command : commands) {
      for (const Option& option : command.options) {
        const auto times = std::count_if(seen.begin(), seen.end(),
                                         [&](const Option* old) { return same(*old, option); });
        if (times == 2) shared_.push_back(&option);
        seen.push_back(&option);
      }
    }
  }

  [[nodiscard]] const std::vector<const Option*>& all() const { return shared_; }

  [[nodiscard]] std::vector<const Option*> of(const Command& command, bool are_shared) const {
    std::vector<const Option*> options;
    for (const Option& option : command.options) {
      const bool is_shared = std::any_of(shared_.begin(), shared_.end(),
                                         [&](const Option* each) { return same(*each, option); });
      if (is_shared == are_shared) options.push_back(&option);
    }
    return options;
  }

  [[nodiscard]] std::string listed_for(const Command& command) const {
    std::string names;
    for (const Option* option : of(command, true))
      names += (names.empty() ? "" : " ") + long_name(*option);
    return names;
  }

 private:
  static bool same(const Option& a, const Option& b) {
    return a.names == b.names && a.help == b.help;
  }

  std::vector<const Option*> shared_;
};

std::string markdown_table(const std::vector<const Option*>& options) {
  std::string text = options.empty() ? "" : "| option | meaning |\n|---|---|\n";
  for (const Option* option : options) {
    text += "| `" + signature(*option) + "` | " +
            replaced(replaced(option->help, "|", "\\|"), "_", "\\_") + " |\n";
  }
  return options.empty() ? text : text + '\n';
}

std::string markdown(const std::vector<Command>& commands) {
  const SharedOptions shared(commands);
  std::string text =
      "# Commands\n\nThis page is the output of `mulfold help --as markdown`.\n\n```\n" +
      overview(commands) + "\n```\n\n## Shared options\n\n" + markdown_table(shared.all());
  for (const Command& command : commands) {
    text += "## " + command.name + "\n\n`" + usage(command) + "`\n\n" + command.summary + ". " +
            command.details + "\n\n" + markdown_table(shared.of(command, false)) +
            "Shared options: `" + shared.listed_for(command) + "`\n\n```\n" + command.example +
            "\n```\n\n";
  }
  text.pop_back();
  return text;
}

std::string roff(std::string_view text) {
  std::string result = "\\&";
  for (const char c : replaced(std::string(text), "\n", "\n\x01")) {
    switch (c) {
      case '\\':
        result += "\\e";
        break;
      case '-':
        result += "\\-";
        break;
      case '\'':
        result += "\\(aq";
        break;
      case '\x01':
        result += "\\&";
        break;
      default:
        result += c;
    }
  }
  return result + '\n';
}

std::string man_options(const std::vector<const Option*>& options) {
  std::string text;
  for (const Option* option : options)
    text += ".TP\n.B\n" + roff(signature(*option)) + roff(option->help);
  return text;
}

std::string man_page(const std::vector<Command>& commands) {
  const SharedOptions shared(commands);
  std::string text =
      R"(.\" -*- coding: utf-8 -*-
.TH MULFOLD 1 "" "mulfold )" +
      std::string(version) +
      "\"\n.nh\n.ad l\n.SH NAME\nmulfold \\- multi-labeled trees and phylogenetic networks\n"
      ".SH DESCRIPTION\n.nf\n" +
      roff(overview(commands)) + ".fi\n.SH SHARED OPTIONS\n" + man_options(shared.all()) +
      ".SH VERBS\n";
  for (const Command& command : commands) {
    text += ".SS\n" + roff(usage(command)) + roff(command.summary + ". " + command.details) +
            man_options(shared.of(command, false)) + ".PP\n" +
            roff("Shared options: " + shared.listed_for(command)) + ".PP\n.nf\n" +
            roff(command.example) + ".fi\n";
  }
  return text;
}

std::string words_of(const std::vector<std::string>& choices) {
  std::string words;
  for (const std::string& choice : choices) words += choice + ' ';
  return words;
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
                 words_of(option.choices) + "' ;;\n";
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
