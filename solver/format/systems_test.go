package format

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
)

func TestExportsOfOtherSystemsAreReadOrRefusedByAColumn(t *testing.T) {
	files := strings.Split(strings.TrimSpace(formattest.TextOf(t, "testdata/systems.txt")), "\n\n")[1:]
	unaided := 0
	for _, entry := range files {
		name, want, _ := strings.Cut(strings.ReplaceAll(entry, "\n  ", "\n"), "\n")
		in, err := ReadInstance([]byte(formattest.TextOf(t, filepath.Join("testdata/systems", name))), truck)
		if refusal, ok := errors.AsType[*Error](err); ok && refusal.Column != "" {
			t.Logf("%s is refused: %v", name, err)
			continue
		}
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got := formattest.Contents(in); got != want {
			t.Errorf("%s is read as\n%s\nand holds\n%s", name, got, want)
		}
		unaided++
	}
	if len(files) != 30 || unaided < 24 {
		t.Errorf("%d of %d are read with no mapping", unaided, len(files))
	}
}
