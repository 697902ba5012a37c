// The Rijke tube of rijke.c, with handles that free themselves and failures as exceptions.
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <thermoframe.h>

namespace {

template <class T> using Handle = std::unique_ptr<T, void (*)(T *)>;

template <class Function, class... Arguments> void call(Function function, Arguments... arguments) {
  const Handle<thf_error> error(thf_error_create(), thf_error_destroy);
  if (function(arguments..., error.get()) != THF_OK)
    throw std::runtime_error(thf_error_message(error.get()));
}

// Every constructor takes its result and the error last, so one template serves them all.
template <class T, class Function, class... Arguments>
Handle<T> make(void (*destroy)(T *), Function function, Arguments... arguments) {
  T *made = nullptr;
  call(function, arguments..., &made);
  return {made, destroy};
}

Handle<thf_network> rijke_tube() {
  auto tube = make(thf_network_destroy, thf_network_create);
  const auto cold = make(thf_frame_destroy, thf_frame_duct, 0.25, 2e-3, 340.0, 1.22, 1.4);
  const auto hot = make(thf_frame_destroy, thf_frame_duct, 0.75, 2e-3, 480.0, 0.612, 1.4);
  call(thf_add_frame_subdomain, tube.get(), "cold", cold.get());
  call(thf_add_frame_subdomain, tube.get(), "hot", hot.get());
  call(thf_connect, tube.get(), "cold.out", "hot.in", nullptr);
  for (const char *port : {"cold.in", "hot.out"})
    call(thf_add_boundary, tube.get(), port, THF_OPEN, nullptr);

  const auto gauze = make(thf_site_destroy, thf_site_point, "hot", 0.0, 0.0, 0.0);
  const auto ftf = make(thf_response_destroy, thf_response_n_tau, 0.6, 1.5e-3, 0.0);
  call(thf_add_pbf_flame, tube.get(), "gauze", gauze.get(), gauze.get(), THF_VELOCITY, ftf.get(),
       200.0, 0.5);
  return tube;
}

} // namespace

int main() {
  try {
    const auto tube = rijke_tube();
    const auto modes =
        make(thf_modes_destroy, thf_eigensolve, tube.get(), 20.0, 1000.0, -500.0, 500.0);
    std::fputs(thf_modes_warnings(modes.get()), stderr);
    for (int i = 0; i < thf_modes_count(modes.get()); i++)
      std::printf("%9.3f Hz %9.3f 1/s\n", thf_mode_frequency(modes.get(), i),
                  thf_mode_growth_rate(modes.get(), i));
  } catch (const std::exception &failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return 1;
  }
}
