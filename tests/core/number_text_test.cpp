#include "core/number_text.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>

#include "mulfold/system/real_text.hpp"
#include "support/samples.hpp"

namespace mulfold {
namespace {

std::string random_digits(int count, support::Random& random) {
  std::string digits;
  while (count-- > 0)
    digits += static_cast<char>('0' + random.below(random.below(3) == 0 ? 1 : 10));
  return digits;
}

std::string random_decimal(support::Random& random) {
  return random_digits(1 + random.below(random.below(4) == 0 ? 8 : 1), random) + '.' +
         random_digits(random.below(19), random);
}

TEST(NumberText, ReadsAsTheCLibraryDoes) {
  support::Random random(1);
  for (int round = 0; round < 20'000; ++round) {
    const std::string text = random_decimal(random);
    ASSERT_EQ(parse_number(text), std::strtod(text.c_str(), nullptr)) << text;
  }
}

TEST(NumberText, RefusesAnyOtherByteAtAnyPlace) {
  for (const std::string number : {"0.5", "0.123456", "12.3456789", "0.1234567890123"}) {
    for (std::size_t at = 0; at < number.size(); ++at) {
      for (int byte = 0; byte < 256; ++byte) {
        std::string text = number;
        text[at] = static_cast<char>(byte);
        if (std::string_view("0123456789.eE+-").find(text[at]) != std::string_view::npos) continue;
        ASSERT_FALSE(parse_number(text)) << text;
      }
    }
  }
}

TEST(NumberText, WritesTheShortestDigits) {
  support::Random random(2);
  for (int round = 0; round < 20'000; ++round) {
    const double near = std::strtod(random_decimal(random).c_str(), nullptr);
    for (const double value : {near, -near, std::nextafter(near, 1), near / 3}) {
      if (std::fabs(value) < 1e-5) continue;
      std::array<char, 64> room{};
      char* const end = os::write_real(room.data(), &room.back(), value, std::chars_format::fixed);
      ASSERT_EQ(exact_number(value), std::string(room.data(), end));
    }
  }
  EXPECT_EQ(exact_number(-0.0), "0");
  EXPECT_EQ(exact_number(1e-9), "0.000000001");
  EXPECT_EQ(exact_number(1.5e-9), "1.5e-09");
}

}  // namespace
}  // namespace mulfold
