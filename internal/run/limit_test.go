package run

import (
	"strings"
	"testing"

	"github.com/stowroute/stowroute/internal/spec"
)

func TestASnapshotIsWrittenOnlyIfAWorkerWouldReadIt(t *testing.T) {
	var s Snapshot
	s.Spec.Instance.Travel.Distances = [][]float64{make([]float64, 1000)}
	var refused, written int
	for limit := int64(2000); limit < 2400; limit++ {
		data, err := s.encodeWithin(limit)
		if spec.Invalid(err) && strings.Contains(err.Error(), "split the plan") {
			refused++
			continue
		}
		written++
		if _, err := decode[storedSnapshot](data, limit); err != nil {
			t.Fatalf("within %d bytes: %v", limit, err)
		}
	}
	if refused == 0 || written == 0 {
		t.Errorf("%d are refused, and %d written", refused, written)
	}
}
