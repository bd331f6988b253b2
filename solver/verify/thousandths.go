package verify

import "math"

// thousandths gives a size, weight or volume as an integer, so that sums and comparisons are exact.
func thousandths(value float64) int64 { return int64(math.Round(value * 1000)) }

func fromThousandths(value int64) float64 { return float64(value) / 1000 }

// areWholeThousandths reports whether each value is a number of at most three decimals, and not huge.
func areWholeThousandths(values ...float64) bool {
	for _, value := range values {
		if !(math.Abs(value) <= 1e9 && math.Abs(value*1000-math.Round(value*1000)) < 1e-4) {
			return false
		}
	}
	return true
}
