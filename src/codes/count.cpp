#include "mulfold/codes/count.hpp"

#include <algorithm>

#include "mulfold/core/error.hpp"

namespace mulfold {
namespace {

constexpr std::uint64_t limb_base = 1'000'000'000;
constexpr std::size_t limb_digits = 9;

std::vector<std::uint32_t> limbs_of(std::uint64_t value) {
  std::vector<std::uint32_t> limbs;
  for (; value != 0; value /= limb_base) limbs.push_back(value % limb_base);
  return limbs;
}

std::uint64_t value_of_digits(std::string_view digits) {
  std::uint64_t value = 0;
  for (const char digit : digits) {
    if (digit < '0' || digit > '9') throw Error("a count must be written in decimal digits");
    value = value * 10 + (digit - '0');
  }
  return value;
}

}  // namespace

void Count::spread_over_limbs() { set_limbs(limbs_of(small_)); }

Count::Count(const Count& other)
    : small_(other.small_),
      limbs_(other.limbs_ ? std::make_unique<Limbs>(*other.limbs_) : nullptr) {}

Count Count::from_decimal(std::string_view digits) {
  if (digits.empty()) throw Error("a count needs at least one digit");
  if (digits.size() <= 2 * limb_digits) return Count(value_of_digits(digits));
  Limbs limbs;
  while (!digits.empty()) {
    const std::size_t size = std::min(digits.size(), limb_digits);
    limbs.push_back(value_of_digits(digits.substr(digits.size() - size)));
    digits.remove_suffix(size);
  }
  Count count;
  count.set_limbs(std::move(limbs));
  return count;
}

std::string Count::decimal() const {
  if (!limbs_) return std::to_string(small_);
  std::string text(limbs_->size() * limb_digits, '0');
  char* digit = text.data() + text.size();
  for (std::uint32_t limb : *limbs_) {
    for (std::size_t i = 0; i < limb_digits; ++i, limb /= 10) {
      *--digit = static_cast<char>('0' + limb % 10);
    }
  }
  return text.erase(0, text.find_first_not_of('0'));
}

void Count::set_limbs(Limbs limbs) {
  while (!limbs.empty() && limbs.back() == 0) limbs.pop_back();
  if (limbs.size() > 2) {
    small_ = 0;
    limbs_ = std::make_unique<Limbs>(std::move(limbs));
    return;
  }
  limbs.resize(2);
  small_ = limbs[1] * limb_base + limbs[0];
  limbs_.reset();
}

void Count::add_limbs(const Count& other, std::uint32_t times) {
  const Limbs addend = other.limbs_ ? *other.limbs_ : limbs_of(other.small_);
  Limbs sum = limbs_ ? std::move(*limbs_) : limbs_of(small_);
  std::uint64_t carry = 0;
  for (std::size_t i = 0; i < addend.size() || carry != 0; ++i) {
    if (i == sum.size()) sum.push_back(0);
    carry += sum[i] + (i < addend.size() ? std::uint64_t{addend[i]} * times : 0);
    sum[i] = carry % limb_base;
    carry /= limb_base;
  }
  set_limbs(std::move(sum));
}

std::strong_ordering Count::compare_limbs(const Count& other) const {
  const std::size_t size = limbs_ ? limbs_->size() : 0;
  const std::size_t other_size = other.limbs_ ? other.limbs_->size() : 0;
  if (size != other_size || size == 0) return size <=> other_size;
  const auto [own, others] =
      std::mismatch(limbs_->rbegin(), limbs_->rend(), other.limbs_->rbegin());
  return own == limbs_->rend() ? std::strong_ordering::equal : *own <=> *others;
}

}  // namespace mulfold
