package model

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/stowroute/stowroute/solver/internal/identity"
)

const (
	maxNameLength = identity.MaxNameLength
	// maxListedNames bounds a list of skills, and that of a customer's vehicles.
	maxListedNames = 1000
)

// usedNames has the index of the entry that has each name in a list.
type usedNames map[string]int

// claim checks the name of an entry, which must be the first in its list to have it.
func (used usedNames) claim(name, list string, index int) *Fault {
	if name == "" {
		return faultAt("name", "is required")
	}
	if first, taken := used[name]; taken {
		return faultAt("name", "duplicate name %q, already used by %s", name, indexed(list, first))
	}
	used[name] = index
	return checkName("name", name, maxNameLength)
}

func checkName(field, name string, longest int) *Fault {
	switch length := utf8.RuneCountInString(name); {
	case length > longest:
		return faultAt(field, "has %d characters, over the limit of %d", length, longest)
	case !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl):
		return faultAt(field, "%q holds a line break or another character that cannot be printed", name)
	}
	return nil
}

// checkListedName checks a name that is by itself an entry of a list.
func checkListedName(name string) *Fault {
	if name == "" {
		return faultAt("", "is empty")
	}
	return checkName("", name, maxNameLength)
}

func checkNames(field string, names []string) *Fault {
	if len(names) > maxListedNames {
		return faultAt(field, "%d are over the limit of %d", len(names), maxListedNames)
	}
	for i, name := range names {
		if fault := checkListedName(name); fault != nil {
			return fault.under(indexed(field, i))
		}
	}
	return nil
}

// suggestion ends a message about an unknown name with the one that was likely
// meant, or else with some that are known.
func suggestion(name string, known []string) string {
	const shown = 6
	if near, found := foldedAlike(name, known); found {
		return didYouMean(near)
	}
	if len(known) == 0 {
		return ""
	}
	return "; known are " + strings.Join(known[:min(len(known), shown)], ", ")
}

// foldedAlike gives the first of the known names that has the same letters and digits as another.
func foldedAlike(name string, known []string) (near string, found bool) {
	folded := identity.Fold(name)
	at := slices.IndexFunc(known, func(own string) bool { return identity.Fold(own) == folded })
	if at < 0 {
		return "", false
	}
	return known[at], true
}

func didYouMean(name string) string {
	if name == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", name)
}
