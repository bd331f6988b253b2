package roads

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/twpayne/go-polyline"
)

// A tableReply is a server's answer for some sources and targets. It has a row for each
// source, in which an entry is nil if there is no way.
type tableReply struct {
	metres, seconds [][]*float64
	// snapped has the place on a road that each target was moved to. It may be empty.
	snapped []*Place
}

// check makes sure that the reply has the size that was asked for, and figures that a table can hold.
func (r *tableReply) check(sources, targets int) error {
	const (
		// OSRM gives slightly negative figures for some places on one stretch of road.
		least = -1000
		// No drive is longer, in metres or in seconds.
		most = 1e8
	)
	hasRows := len(r.metres) == sources && len(r.seconds) == sources
	if !hasRows || len(r.snapped) != 0 && len(r.snapped) != targets {
		return wrongShape("it does not have the %d rows and %d columns that were asked for", sources, targets)
	}
	for _, matrix := range [][][]*float64{r.metres, r.seconds} {
		for _, row := range matrix {
			if len(row) != targets {
				return wrongShape("a row has %d entries, not %d", len(row), targets)
			}
			for _, entry := range row {
				if entry != nil && (*entry < least || *entry > most) {
					return wrongShape("it has the entry %g", *entry)
				}
			}
		}
	}
	return nil
}

func wrongShape(format string, args ...any) error {
	return fmt.Errorf("its reply is of the wrong shape: %s", fmt.Sprintf(format, args...))
}

// unmarshal decodes a reply. Its error quotes nothing of that.
func unmarshal[T any](reply []byte, into *T) error {
	err := json.Unmarshal(reply, into)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return wrongShape("a value is of another type than the API gives, after %d bytes", mismatch.Offset)
	}
	if err != nil {
		return wrongShape("it is not JSON")
	}
	return nil
}

// placeOf reads a place in a reply. It is nil unless both degrees are given, and on the globe.
func placeOf(lat, lon *float64) *Place {
	if lat == nil || lon == nil || !onGlobe(*lat, *lon) {
		return nil
	}
	return new(At(*lat, *lon))
}

// appendLine adds the points of a polyline with six decimals to a line, without those that repeat.
func appendLine(line []Place, encoded string) ([]Place, error) {
	points, _, err := polyline.Codec{Dim: 2, Scale: 1e6}.DecodeCoords([]byte(encoded))
	if err != nil {
		return nil, wrongShape("a shape is no polyline")
	}
	for _, point := range points {
		lat, lon := point[0], point[1]
		if !onGlobe(math.Round(lat*1e6)/1e6, math.Round(lon*1e6)/1e6) {
			return nil, wrongShape("a shape leaves the globe")
		}
		if place := At(lat, lon); len(line) == 0 || place != line[len(line)-1] {
			line = append(line, place)
		}
	}
	return line, nil
}

// A refusal is a server's own word that it will not answer a request.
type refusal struct {
	text string
	// tooLarge is set if a smaller request would do.
	tooLarge bool
	// statedLimit is the size of the largest request that would, or 0 if the server does not say.
	statedLimit int
	// cutOff is the reason, if some place of the request is at fault, and otherwise 0.
	cutOff Snap
}

func (r *refusal) Error() string { return r.text }

// afterLast gives what follows the last of a one-byte separator, or the whole text if it has none.
func afterLast(text, separator string) string { return text[strings.LastIndex(text, separator)+1:] }
