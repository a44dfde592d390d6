# The include paths of 0.1.0 that are gone from the tree. Each becomes a header that includes those
# after it on its row, which together declare all that it did.
set(moved_headers
  "compare/comparison.hpp       distance/comparison.hpp"
  "compare/consensus.hpp        io/json.hpp io/tables.hpp"
  "compare/distance_writer.hpp  io/distance_writer.hpp"
  "compare/features.hpp         distance/features.hpp"
  "compare/profiles.hpp         distance/profiles.hpp"
  "compare/relaxed.hpp          folding/relaxed.hpp"
  "core/class_table.hpp         core/subtree_table.hpp"
  "core/edit.hpp                edit/edit.hpp"
  "core/reroot.hpp              edit/reroot.hpp"
  "io/code_text.hpp             io/codes.hpp"
  "io/limits.hpp                core/record.hpp"
  "io/output.hpp                io/bytes/output.hpp"
  "io/read_options.hpp          io/format/options.hpp"
  "io/record.hpp                core/record.hpp"
  "io/source.hpp                io/bytes/source.hpp"
  "io/species.hpp               io/tables.hpp"
  "io/tsv.hpp                   io/tables/tsv.hpp"
  "labeling/canonical.hpp       folding/canonical.hpp"
  "labeling/fold.hpp            folding/fold.hpp"
  "labeling/label.hpp           folding/label.hpp"
  "labeling/ordering.hpp        folding/ordering.hpp"
)

set(forwarding_headers ${PROJECT_BINARY_DIR}/released)
foreach(row IN LISTS moved_headers)
  separate_arguments(row)
  list(POP_FRONT row released_path)
  list(TRANSFORM row REPLACE ".+" "#include \"mulfold/\\0\"\n")
  string(JOIN "" includes ${row})
  file(CONFIGURE OUTPUT ${forwarding_headers}/mulfold/${released_path} CONTENT "#pragma once\n\n${includes}")
endforeach()
target_include_directories(mulfold INTERFACE $<BUILD_INTERFACE:${forwarding_headers}>)
