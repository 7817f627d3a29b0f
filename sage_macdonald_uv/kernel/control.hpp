// How the kernel gives up, and how it lets Python interrupt it.
#pragma once

#include <Python.h>

#include <cstddef>
#include <stdexcept>

namespace kernel {

// This work does not suit the kernel, so the Python engine must do it. Cython makes this an
// OverflowError.
struct Unsuitable : std::overflow_error {
  using std::overflow_error::overflow_error;
};

// Python has an exception pending, which Cython passes on.
struct Interrupted {};

// A Python function that keeps the progress bar alive, if one has been set.
inline PyObject* heartbeat = nullptr;

// Count some work, in rough nanoseconds. Every few milliseconds, run Python's signal handlers.
// They can run any code, so a caller must have no shared table half written.
inline void poll(std::size_t work) {
  static std::size_t since = 0;  // guarded by Python's lock, which the kernel never releases
  since += work;
  if (since < 5'000'000) return;
  since = 0;
  if (PyErr_CheckSignals() < 0) throw Interrupted();
  if (heartbeat == nullptr) return;
  PyObject* result = PyObject_CallNoArgs(heartbeat);
  if (result == nullptr) throw Interrupted();
  Py_DECREF(result);
}

}  // namespace kernel
