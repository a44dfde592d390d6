#include "mulfold/codes/brauer.hpp"

#include "verbs.hpp"

namespace mulfold::cli {
namespace {

struct BrauerVerb : NetworkVerbOptions {
  std::string sandwich;
};

Exit run_brauer(const BrauerVerb& verb) {
  Run run(verb);
  const std::vector<Record> sandwich = run.all_records({verb.sandwich});
  if (sandwich.size() != 1)
    throw Error("--sandwich takes one tree, but its file has " +
                counted(sandwich.size(), "record"));
  const std::vector<Record> factors = run.all_records();
  if (factors.size() < 2)
    throw Error("a product takes two trees or more, not " + std::to_string(factors.size()));
  Record product{factors[0].network};
  for (const Record& factor : std::span(factors).subspan(1)) {
    try {
      product.network = brauer_product(product.network, factor.network, sandwich[0].network);
    } catch (const Error& error) {
      throw InputError(factor.place,
                       std::string("cannot multiply with this tree on the right: ") + error.what());
    }
  }
  run.write_record(product);
  return run.finish();
}

void describe_brauer(Command& command, BrauerVerb& verb) {
  command = {.name = "brauer",
             .audience = Audience::theorists,
             .summary = "Multiply binary trees as Brauer diagrams",
             .details =
                 "Writes the product of all records, from left to right (Francis and Jarvis). All "
                 "trees must have the same leaves.",
             .example =
                 "$ echo '((A,B),(C,D));' > sandwich.nwk\n"
                 "$ echo '(((A,C),B),D); (((A,C),D),B);' | mulfold brauer --sandwich sandwich.nwk\n"
                 "((A,C),(B,D));"};
  command
      .text("--sandwich", "FILE", verb.sandwich,
            "The tree whose diagram goes upside down between two factors")
      .is_required = true;
  verb.add_to(command);
}

const Registration brauer_verb(17, describe_brauer, run_brauer);

}  // namespace
}  // namespace mulfold::cli
