#pragma once

#include "draw/shapes/shape.hpp"

// PDF and PNG: by cairo where the system has it, or else by matplotlib in another process.

namespace mulfold::drawing {

/// An empty name stands for `os::nearest_python`.
void allow_python(std::string interpreter);

[[nodiscard]] bool can_print();

/// Throws `Error`, saying what to install, unless it `can_print`.
void require_printing();

/// Both warn of characters that no font has, and throw `Error` on failure.
[[nodiscard]] std::string pdf_file(std::span<const Sheet> pages, Notes* notes);
[[nodiscard]] std::string png_file(const Sheet& sheet, double dpi, Notes* notes);

}  // namespace mulfold::drawing
