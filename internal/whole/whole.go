// Package whole is the arithmetic of whole numbers that several packages share.
package whole

// GCD returns the greatest common divisor, which is 0 only if both numbers are.
func GCD[T ~int64](a, b T) T {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// Floor returns a / b rounded down, for a positive b.
func Floor[T ~int64](a, b T) T {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

// Ceil returns a / b rounded up, for a positive b.
func Ceil[T ~int64](a, b T) T { return -Floor(-a, b) }

// Indices returns the numbers from 0 up to, but without, n.
func Indices(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
