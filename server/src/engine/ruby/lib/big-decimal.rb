# Stands in for BigDecimal, which ruby.wasm lacks. Like Java's, it keeps its digits: `unscaled` times 10 ** -`places`.
class BigDecimal < Numeric
  ROUNDING = %i[up down half_up half_down ceiling floor half_even].freeze
  ROUNDING.each.with_index(1) { |mode, number| const_set("ROUND_#{mode.upcase}", number) }
  ROUNDING_ALIASES = { truncate: :down, default: :half_up, banker: :half_even, ceil: :ceiling }.freeze
  LITERAL = /\A\s*([+-]?(?=\.?\d)\d*)(?:\.(\d*))?(?:[eEdD]([+-]?\d+))?/
  QUOTIENT_DIGITS = 18

  attr_reader :unscaled, :places

  class << self
    def from(value, digits = 0)
      case value
      when BigDecimal then value
      when Integer then new(value, 0)
      when Float then parse(value.to_s).with_digits(digits)
      when Rational then from_rational(value, digits.zero? ? QUOTIENT_DIGITS : digits)
      when String then parse(value)
      else raise TypeError, "can't convert #{value.nil? ? "nil" : value.class} into BigDecimal"
      end
    end

    def parse(text, lenient: false)
      Workbench::Host.give_up("it needs a BigDecimal that is #{text}") if text.match?(/\A[+-]?(Infinity|NaN)\z/)
      match = LITERAL.match(text.delete("_"))
      return new(0, 0) if lenient && !match

      complete = match && match.post_match.strip.empty?
      raise ArgumentError, "invalid value for BigDecimal(): #{text.inspect}" unless lenient || complete

      new("#{match[1]}#{match[2]}".to_i, match[2].to_s.size - match[3].to_i)
    end

    def from_rational(ratio, digits)
      places = digits - ratio.numerator.abs.to_s.size + ratio.denominator.to_s.size + 1
      new((ratio * 10**places).truncate, places).with_digits(digits).stripped
    end
  end

  def initialize(unscaled, places)
    super()
    @unscaled = unscaled
    @places = places
  end

  def +(other) = with(other, :+) { |that| exactly(to_r + that.to_r, [places, that.places].max) }
  def -(other) = with(other, :-) { |that| self + -that }
  def *(other) = with(other, :*) { |that| BigDecimal.new(unscaled * that.unscaled, places + that.places) }
  def %(other) = with(other, :%) { |that| exactly(to_r % that.to_r, [places, that.places].max) }
  def /(other) = with(other, :/) { |that| div(that, QUOTIENT_DIGITS + precision + that.precision) }
  def -@ = BigDecimal.new(-unscaled, places)
  alias modulo %
  alias quo /

  def **(other)
    return BigDecimal.from(to_f**other.to_f) unless other == other.to_i

    other.negative? ? 1 / self**-other : BigDecimal.new(unscaled**other.to_i, places * other.to_i)
  end
  alias power **

  def add(other, digits) = (self + other).with_digits(digits)
  def sub(other, digits) = (self - other).with_digits(digits)
  def mult(other, digits) = (self * other).with_digits(digits)
  def divmod(other) = [BigDecimal.from(div(other)), self % other]

  def div(other, digits = nil)
    return self / other if digits&.zero?

    ratio = to_r / BigDecimal.from(other).to_r
    digits ? BigDecimal.from_rational(ratio, digits) : ratio.floor
  end

  def sqrt(digits)
    wanted = [digits, QUOTIENT_DIGITS, places].max
    BigDecimal.new(Integer.sqrt((to_r * 100**wanted).to_i), wanted).stripped
  end

  def round(wanted = nil, mode = :half_up, half: nil)
    mode = half ? :"half_#{half}" : mode
    mode = mode.is_a?(Integer) ? ROUNDING.fetch(mode - 1) : ROUNDING_ALIASES.fetch(mode, mode)
    whole = round_ratio(to_r * 10**wanted.to_i, mode)
    return whole unless wanted

    wanted < places ? BigDecimal.new(whole, wanted) : self
  end

  def floor(wanted = nil) = round(wanted, :floor)
  def ceil(wanted = nil) = round(wanted, :ceiling)
  def truncate(wanted = nil) = round(wanted, :down)
  def fix = truncate(0)
  def frac = self - fix

  def <=>(other)
    return to_f <=> other if other.is_a?(Float)

    to_r <=> other.to_r if other.is_a?(Numeric)
  end

  def ==(other) = (self <=> other) == 0
  def eql?(other) = other.is_a?(BigDecimal) && self == other
  def hash = to_r.hash
  def coerce(other) = [BigDecimal.from(other), self]
  def nan? = false
  def sign = zero? ? 1 : 2 * (unscaled <=> 0)
  def precision = significant_digits.size
  alias n_significant_digits precision
  def scale = [stripped.places, 0].max
  def exponent = zero? ? 0 : unscaled.abs.to_s.size - places

  def to_r = Rational(unscaled) / 10**places
  def to_i = to_r.to_i
  def to_f = "#{unscaled}e#{-places}".to_f
  def to_d = self
  def to_digits = to_s("F")

  def to_s(format = "E")
    minus = negative? ? "-" : format.to_s[/\A[+ ]/]
    return "#{minus}0.0" if zero?
    return "#{minus}0.#{significant_digits}e#{exponent}" unless format.to_s.match?(/f/i)

    shown = [scale, 1].max
    "#{minus}#{(to_r.abs * 10**shown).to_i.to_s.rjust(shown + 1, "0").insert(-shown - 1, ".")}"
  end

  def inspect = to_s

  def with_digits(digits) = digits.zero? ? self : round(digits - exponent)

  def stripped = zero? ? BigDecimal.new(0, 0) : exactly(to_r, [precision - exponent, 0].max)

  private

  def significant_digits = unscaled.abs.to_s.sub(/0+\z/, "")

  def exactly(ratio, places) = BigDecimal.new((ratio * 10**places).to_i, places)

  def with(other, operator)
    raise TypeError, "#{other.nil? ? "nil" : other.class} can't be coerced into BigDecimal" unless other.is_a?(Numeric)

    other.real? ? yield(BigDecimal.from(other)) : to_f.public_send(operator, other)
  end

  def round_ratio(ratio, mode)
    case mode
    when :up then ratio.negative? ? ratio.floor : ratio.ceil
    when :down then ratio.truncate
    when :ceiling then ratio.ceil
    when :floor then ratio.floor
    when :half_up, :half_down, :half_even then ratio.round(half: mode.name.delete_prefix("half_"))
    else raise ArgumentError, "invalid rounding mode"
    end
  end
end

module Kernel
  private def BigDecimal(value, digits = 0, exception: true)
    BigDecimal.from(value, digits)
  rescue ArgumentError, TypeError
    raise if exception
  end
end

class Numeric
  def to_d(digits = 0) = BigDecimal.from(self, digits)
end

class String
  def to_d = BigDecimal.parse(self, lenient: true)
end

class NilClass
  def to_d = BigDecimal.from(0)
end
