package cell

import (
	"errors"
	"math"
	"regexp"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/word"
)

const degreesPattern = `([-+−]?\d{1,3}[.,]\d+\s*°?\s*[NSEW]?|0)`

var (
	// coordinatesPattern matches "53.80, -1.54", "53,80; -1,54" and "53.80°N 1.54°W", perhaps in brackets.
	coordinatesPattern = regexp.MustCompile(
		`^(?i:(point)\s*)?[(\[]?\s*` + degreesPattern + `\s*[,;/|\s]\s*` + degreesPattern + `\s*[)\]]?$`)
	// sexagesimalPattern matches 53°48'00".
	sexagesimalPattern = regexp.MustCompile(
		`^(\d{1,3})\s*°\s*(\d\d?(?:[.,]\d+)?)\s*['′’]\s*(?:(\d\d?(?:[.,]\d+)?)\s*(?:"|″|''|”))?$`)
)

// IsCoordinates reports whether text is a latitude and a longitude.
func IsCoordinates(text string) bool { return coordinatesPattern.MatchString(text) }

// CutCoordinates takes the latitude to come first, unless the cell or its heading says otherwise.
func CutCoordinates(text string, title word.Phrase) (lat, lon string, ok bool) {
	parts := coordinatesPattern.FindStringSubmatch(text)
	if parts == nil {
		return "", "", false
	}
	isWellKnownText := parts[1] != ""
	if isWellKnownText || strings.ContainsAny(parts[2], "EW") || putsLongitudeFirst(title) {
		return parts[3], parts[2], true
	}
	return parts[2], parts[3], true
}

func putsLongitudeFirst(title word.Phrase) bool {
	for _, w := range title {
		if w.Says(word.Latitude | word.Longitude) {
			return w.Says(word.Longitude)
		}
	}
	return false
}

// Latitude reads degrees north, as in 53.8 or 53°48'N.
func Latitude(text string) (float64, error) { return degrees(text, 90, "N", "S") }

// Longitude reads degrees east, as in -1.54 or 1°32'W.
func Longitude(text string) (float64, error) { return degrees(text, 180, "E", "W") }

// IsDegrees reports whether text is written as a latitude or a longitude is, whatever its value.
func IsDegrees(text string) bool {
	_, err := degrees(text, math.Inf(1), "NE", "SW")
	return err == nil
}

// degrees takes the letters of the two hemispheres, which may follow the number.
func degrees(text string, most float64, positive, negative string) (float64, error) {
	number := strings.TrimRight(text, "° "+positive+negative)
	value, err := Decimal(number)
	if err != nil {
		parts := sexagesimalPattern.FindStringSubmatch(number)
		if parts == nil {
			return 0, err
		}
		value = sexagesimal(parts[1:])
	}
	if math.Abs(value) > most {
		return 0, errors.New("is out of range for degrees; are lat and lon swapped, or the decimal mark lost?")
	}
	if strings.ContainsAny(text[len(number):], negative) {
		return -value, nil
	}
	return value, nil
}

// sexagesimal adds up degrees, minutes and seconds.
func sexagesimal(parts []string) float64 {
	sum := 0.0
	for i, part := range parts {
		value, _ := Decimal(part) // The seconds may be missing.
		sum += value / math.Pow(60, float64(i))
	}
	return sum
}
