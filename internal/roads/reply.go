package roads

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"sync"

	"github.com/twpayne/go-polyline"
)

// A tile is the reply for some sources and targets. A nil entry has no way.
type tile struct {
	metres, seconds [][]*float64
	// snaps has the place on a road that each target was moved to. It may be empty.
	snaps []*Place
}

// check makes sure of all that filling a table relies on.
func (t *tile) check(sources, targets int) error {
	// No drive is longer in metres or in seconds. OSRM gives slightly negative
	// figures for some places on one stretch of road.
	const least, most = -1000, 1e8
	if len(t.metres) != sources || len(t.seconds) != sources || len(t.snaps) != 0 && len(t.snaps) != targets {
		return wrongShape("it does not have the %d rows and %d columns that were asked for", sources, targets)
	}
	for _, matrix := range [][][]*float64{t.metres, t.seconds} {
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

// unmarshal quotes nothing of the reply.
func unmarshal[T any](reply []byte, into *T) error {
	err := json.Unmarshal(reply, into)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return wrongShape("a value is of another type than the API gives, after %d bytes", mismatch.Offset)
	} else if err != nil {
		return wrongShape("it is not JSON")
	}
	return nil
}

// placeOf is nil unless both are given, and on the globe.
func placeOf(lat, lon *float64) *Place {
	if lat == nil || lon == nil || !onGlobe(*lat, *lon) {
		return nil
	}
	return new(At(*lat, *lon))
}

// appendLine adds a polyline with six decimals, less the points that repeat.
func appendLine(line []Place, encoded string) ([]Place, error) {
	points, _, err := polyline.Codec{Dim: 2, Scale: 1e6}.DecodeCoords([]byte(encoded))
	if err != nil {
		return nil, wrongShape("a shape is no polyline")
	}
	for _, point := range points {
		if !onGlobe(math.Round(point[0]*1e6)/1e6, math.Round(point[1]*1e6)/1e6) {
			return nil, wrongShape("a shape leaves the globe")
		}
		if place := At(point[0], point[1]); len(line) == 0 || place != line[len(line)-1] {
			line = append(line, place)
		}
	}
	return line, nil
}

// A refusal is a server's own word that it will not answer a request.
type refusal struct {
	text string
	// tooLarge is set if a smaller request would do. Then stated is the limit, or 0.
	tooLarge bool
	stated   int
	// cutOff, if negative, says that some place of the request is at fault.
	cutOff Snap
}

func (r *refusal) Error() string { return r.text }

// A limit is the largest request that a server is not known to refuse.
type limit struct {
	mu   sync.Mutex
	most int
}

func (l *limit) get() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.most
}

// learn lowers the limit to the stated one or, if that does not explain the
// refusal, to half the size that was refused.
func (l *limit) learn(refused, stated int) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if stated < 1 || stated >= refused {
		stated = refused / 2
	}
	l.most = max(1, min(l.most, stated))
}
