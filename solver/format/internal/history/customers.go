package history

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
)

// customers finds the plan's customers by how a cell may spell their names and numbers.
type customers struct {
	byName, byNumber map[string][]string
	numbered         map[string]bool
}

func newCustomers(names, numbers []string) *customers {
	cs := &customers{byName: map[string][]string{}, byNumber: map[string][]string{}, numbered: map[string]bool{}}
	// The stops that one customer was split into, such as "Ash (1001)", also go by the customer's name.
	for _, name := range names {
		if whole, _, split := strings.Cut(cell.Tidy(name), " ("); split && strings.HasSuffix(name, ")") {
			cs.byName[strings.ToLower(whole)] = append(cs.byName[strings.ToLower(whole)], name)
		}
	}
	for _, spell := range []func(string) string{strings.ToLower, cell.Tidy} {
		for _, name := range names {
			cs.byName[spell(cell.Tidy(name))] = []string{name}
		}
	}
	for i, number := range numbers[:min(len(numbers), len(names))] {
		if key := strings.TrimLeft(number, "0"); key != "" {
			cs.byNumber[key] = append(cs.byNumber[key], names[i])
			cs.numbered[names[i]] = true
		}
	}
	return cs
}

// has reports whether a customer has just this name.
func (cs *customers) has(name string) bool { return slices.Equal(cs.byName[name], []string{name}) }

// mentioned goes by the number where both the row and the customer have one.
func (cs *customers) mentioned(name, number string) []string {
	byName := cs.named(name)
	byNumber := cs.byNumber[strings.TrimLeft(cmp.Or(number, name), "0")]
	both := slices.DeleteFunc(slices.Clone(byNumber), func(own string) bool { return !slices.Contains(byName, own) })
	switch {
	case len(both) > 0:
		return both
	case number == "" && byName != nil:
		return byName
	case byNumber != nil:
		return byNumber
	}
	return slices.DeleteFunc(slices.Clone(byName), func(own string) bool { return cs.numbered[own] })
}

func (cs *customers) named(text string) []string {
	for _, spelling := range []string{text, cell.OneLine(text), strings.ToLower(cell.OneLine(text))} {
		if names := cs.byName[spelling]; names != nil {
			return names
		}
	}
	return nil
}
