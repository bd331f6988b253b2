package model

import (
	"cmp"
	"math"
	"strconv"
	"time"
)

const (
	// maxSize in thousandths fits 32 bits, and an area 64.
	maxSize   = 1e6
	maxWeight = 1e9
	// maxMagnitude bounds a coordinate, a distance or a cost.
	maxMagnitude = 1e9
	maxTime      = 500 * time.Hour
	// halfThousandth is the least difference between two numbers of three decimals that is not a float's error.
	halfThousandth = 0.0005
)

// checkRange refuses NaN too.
func checkRange(field string, value, least, most float64) *Fault {
	if value >= least && value <= most {
		return nil
	}
	return faultAt(field, "must be between %s and %s, but is %s", decimal(least), decimal(most), decimal(value))
}

func checkProbability(probability *float64) *Fault {
	if probability == nil {
		return nil
	}
	return checkRange("probability", *probability, 0, 1)
}

func checkSize(field string, size float64) *Fault {
	if size <= 0 {
		return faultAt(field, "must be above 0, but is %s", decimal(size))
	}
	return cmp.Or(checkDecimals(field, size), checkRange(field, size, 0.001, maxSize))
}

// checkHeight lets a height be left out.
func checkHeight(height float64) *Fault {
	if height == 0 {
		return nil
	}
	return checkSize("height", height)
}

// checkAmount checks a weight or a volume.
func checkAmount(field string, amount float64) *Fault {
	return cmp.Or(checkRange(field, amount, 0, maxWeight), checkDecimals(field, amount))
}

// checkDecimals allows three, and forgives the last bits of a float, as in 0.1 + 0.2.
func checkDecimals(field string, value float64) *Fault {
	if scaled := value * 1000; math.Abs(scaled-math.Round(scaled)) > 1e-14*math.Abs(scaled) {
		return faultAt(field, "%s has more than three decimals; round it or use a smaller unit", decimal(value))
	}
	return nil
}

func checkTime(field string, d time.Duration) *Fault {
	if d < 0 || d > maxTime {
		return faultAt(field, "must be between 0 and %.0f hours, but is %v", maxTime.Hours(), d)
	}
	if d%time.Millisecond != 0 {
		return faultAt(field, "%v is finer than a millisecond; round it", d)
	}
	return nil
}

// decimal writes a number for a message, with an exponent only if it is huge.
func decimal(value float64) string {
	if math.Abs(value) > 1e15 {
		return strconv.FormatFloat(value, 'g', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
