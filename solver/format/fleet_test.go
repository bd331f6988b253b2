package format

import (
	"path/filepath"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
)

// The files are model-written, in the manner of telematics, leasing and transport systems and of planners' own sheets.
func TestFleetFilesAreReadAsRecorded(t *testing.T) {
	var got record
	for _, path := range filesIn(t, "testdata/fleets", ".csv") {
		options := got.begin(filepath.Base(path), Options{SizeUnit: "m", WeightUnit: "kg"})
		text := formattest.TextOf(t, path)
		types, err := ReadFleetTypes([]byte(text), FleetOptions{Options: options, InKilometres: true})
		got.end(types, err)
	}
	got.check(t, "fleets")
}
