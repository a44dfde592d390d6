#include "mulfold/system/real_text.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <random>

#include "core/arithmetic.hpp"

namespace mulfold {
namespace {

constexpr auto fixed = std::chars_format::fixed, scientific = std::chars_format::scientific,
               general = std::chars_format::general;

template <class... Format>
std::string text_of(double value, Format... format) {
  std::array<char, 40> text{};
  return {text.data(), os::write_real(text.data(), &text.back(), value, format...)};
}

template <class... Format>
std::string standard_text_of(double value, Format... format) {
  std::array<char, 40> text{};
  return {text.data(), std::to_chars(text.data(), &text.back(), value, format...).ptr};
}

TEST(RealText, IsThatOfTheStandard) {
  std::mt19937_64 random(1);
  std::vector<double> values{0, 0.5, 2.5, 0.125, 1e-5, 1e15, 1e22, 1e23, 5e-324, 0x1p53 + 2};
  for (int i = 0; i < 20'000; ++i) {
    values.push_back(std::bit_cast<double>(random()));
    const auto digits = static_cast<double>(random() >> (i % 64));
    values.push_back(digits / power_of_ten(i % 23));
  }
  for (int i = 0; const double value : values) {
    if (!std::isfinite(value)) continue;
    const std::string text = text_of(value, scientific);
    ASSERT_EQ(text, standard_text_of(value, scientific));
    double again = -1;
    ASSERT_EQ(os::read_real(text.data(), text.data() + text.size(), again).ec, std::errc()) << text;
    ASSERT_EQ(again, value);
    const int digits = ++i % 16;
    ASSERT_EQ(text_of(value, general, digits), standard_text_of(value, general, digits));
    ASSERT_EQ(text_of(value, scientific, digits), standard_text_of(value, scientific, digits));
    if (std::abs(value) < 1e-5 || std::abs(value) >= 1e16) continue;
    ASSERT_EQ(text_of(value, fixed), standard_text_of(value, fixed));
    ASSERT_EQ(text_of(value, fixed, 0), standard_text_of(value, fixed, 0));
  }
}

TEST(RealText, ReadsTheLongestNumber) {
  const auto read = [](std::string_view text) {
    double value = -1;
    const auto result = os::read_real(text.data(), text.data() + text.size(), value);
    return std::tuple(value, result.ec == std::errc() ? result.ptr - text.data() : -1);
  };
  EXPECT_EQ(read("-.5e1,"), std::tuple(-5.0, 5));
  EXPECT_EQ(read("1.e"), std::tuple(1.0, 2));
  EXPECT_EQ(read("0x10"), std::tuple(0.0, 1));
  EXPECT_EQ(read("9007199254740993"), std::tuple(0x1p53, 16));
  EXPECT_EQ(read("9007199254740993.00000000000000000001"), std::tuple(0x1p53 + 2, 37));
  for (const char* text : {"", ".", "+1", " 1", "e5", "1e999", "1e-999"})
    EXPECT_EQ(read(text), std::tuple(-1.0, -1)) << text;
}

TEST(RealText, PowersAreExact) {
  EXPECT_EQ(power_of_ten(-307), 1e-307);
  EXPECT_EQ(power_of_ten(23), 1e23);
  EXPECT_EQ(power_of_ten(308), 1e308);
  EXPECT_EQ(exponent_above(0.001), -3);
  EXPECT_EQ(exponent_above(std::nextafter(0.001, 1)), -2);
  EXPECT_EQ(exponent_above(1.5e308), 309);
  EXPECT_EQ(whole_power(1.5, 5), 243.0 / 32);
}

}  // namespace
}  // namespace mulfold
