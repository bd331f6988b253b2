//go:build compat

package compat_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// breaks are the ways in which a promise is broken, a line each.
type breaks []string

func (b *breaks) add(format string, args ...any) { *b = append(*b, fmt.Sprintf(format, args...)) }

func (b *breaks) addError(subject string, err error) {
	if err != nil {
		b.add("%s: %v", subject, err)
	}
}

// accepted lists the differences from this release that break no program. They are the
// lines of its file in the folder accepted, which it need not have.
func (r release) accepted(t *testing.T) []string {
	text, err := os.ReadFile(filepath.Join("accepted", r.name+".txt"))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	must(t, err)
	return strings.Split(string(text), "\n")
}

// wantNone fails the test for each break that is not accepted for the release.
func (b breaks) wantNone(t *testing.T, r release) {
	t.Helper()
	for _, line := range missingFrom(r.accepted(t), b) {
		t.Error(line)
	}
}

// want fails the test unless a break has the text. For harmless there must be no break.
func (b breaks) want(t *testing.T, text string) {
	t.Helper()
	all := strings.Join(b, "\n")
	if text == harmless && all != "" || !strings.Contains(all, text) {
		t.Errorf("want %q, but found:\n%s", text, all)
	}
}

// missingFrom gives those of the wanted that the list lacks.
func missingFrom(list, wanted []string) []string {
	return slices.DeleteFunc(slices.Clone(wanted), func(member string) bool { return slices.Contains(list, member) })
}

// An edit replaces the first match in a text, and should be reported as want.
type edit struct{ from, to, want string }

// harmless is what an edit wants if it should not be reported.
const harmless = ""

func (e edit) apply(t *testing.T, text string) string {
	t.Helper()
	if !strings.Contains(text, e.from) {
		t.Fatalf("there is no %q to edit", e.from)
	}
	return strings.Replace(text, e.from, e.to, 1)
}

func TestADifferenceIsAcceptedForItsOwnReleaseAlone(t *testing.T) {
	const raised = "- ./solver/model.MaxCustomers: value changed from 5000 to 50000"
	eachRelease(t, func(t *testing.T, r release) {
		if accepted := slices.Contains(r.accepted(t), raised); accepted != (r.name == firstRelease) {
			t.Errorf("whether %q is accepted: %v", raised, accepted)
		}
	})
}
