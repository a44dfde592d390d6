#include "mulfold/infer/infer.hpp"
#include "mulfold/io/json.hpp"

namespace mulfold {

void write_inference_json(const Inference& result, std::string& out) {
  JsonWriter json(out, "inference");
  json.text("newick", to_newick(result.tree))
      .boolean("rooted", result.is_rooted)
      .integer("inputs", result.inputs)
      .integer("replicates", result.replicates)
      .integer("seed", result.seed);
  write_objects(table_of(result.species), json.member("species"));
  write_objects(table_of(result.events), json.member("events"));
  json.close();
}

}  // namespace mulfold
