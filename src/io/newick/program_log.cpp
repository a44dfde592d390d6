#include "io/newick/program_log.hpp"

#include <algorithm>

#include "io/newick/lines.hpp"
#include "io/newick/treemix.hpp"

namespace mulfold {

// PhyloNet's summary repeats the samples above it, so it is read only where it stands alone.
void ProgramLog::take_rank(std::string_view line, std::size_t at,
                           std::vector<Piece>& pieces) const {
  if (has_samples_) {
    return pieces.push_back(
        note_piece(at, "ranks skipped",
                   "skipped PhyloNet's 'Rank =' lines, which hold trees that sum up the samples "
                   "above; a file of only those lines is read as one record for each"));
  }
  pieces.push_back(note_piece(at, "ranks read",
                              "read the first network of each 'Rank =' line; dropped its size, "
                              "its percentage, and the tree with average lengths"));
  const std::size_t start = std::min(line.find('('), line.find('['));
  const std::size_t end = std::min(line.find(';', start), line.size());
  const std::string_view rank = line.substr(7, line.find_first_not_of("0123456789", 7) - 7);
  pieces.push_back({Piece::Kind::record, at + start, at + end, "rank" + std::string(rank)});
}

bool ProgramLog::takes_line(std::string_view line, std::size_t at, bool is_indented,
                            std::vector<Piece>& pieces) {
  if (is_skipping_) return true;
  if (is_indented && line.starts_with("Dendroscope: (")) {
    // SNaQ follows its result with a log that repeats it, and lists worse networks, indented.
    pieces.push_back(note_piece(
        at, "log skipped", "skipped SNaQ's log from here on, with the networks of its other runs"));
    is_skipping_ = true;
  } else if (has_samples_ && is_repeat_in_log(line)) {
    pieces.push_back(
        note_piece(at, "repeat skipped",
                   "skipped text that holds a tree or network from above: " + cite(line)));
    is_skipping_ = line.ends_with(':');
  } else if (is_rank_line(line)) {
    take_rank(line, at, pieces);
  } else if (line.starts_with("Overall MAP = ")) {
    pieces.push_back(note_piece(
        at, "best sample",
        "the record after " + cite(line) + " is PhyloNet's best network, and no further sample"));
    expects_best_ = true;
  } else if (is_migration_line(line)) {
    pieces.push_back(
        {Piece::Kind::invalid, at, at,
         "this migration of TreeMix did not arrive with its tree; read both from a file"});
  } else {
    return false;
  }
  return true;
}

}  // namespace mulfold
