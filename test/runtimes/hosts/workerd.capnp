using Workerd = import "/workerd/workerd.capnp";

# It has no socket, and may reach no network. The test sends its requests through a binding.
const config :Workerd.Config = (
  services = [
    (name = "main", worker = (
      modules = [
        (name = "worker", esModule = embed "worker.bundle.js"),
        (name = "frozen.bin", data = embed "frozen.bin"),
      ],
      compatibilityDate = "2025-06-01",
      bindings = [(name = "self", service = "main")],
    )),
    (name = "internet", network = (allow = [])),
  ],
);
