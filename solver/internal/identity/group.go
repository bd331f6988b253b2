package identity

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A trait is something that customers may have in common.
type trait int

const (
	nameTrait trait = iota
	numberTrait
	stemTrait
	foldedNameTrait
	foldedStemTrait
	firmTrait
	addressTrait
	placeTrait
	windowTrait
	traitCount
)

// of gives a customer's key for a trait. It is empty if the customer lacks the trait.
func (t trait) of(c *Customer) string {
	switch t {
	case nameTrait:
		return c.Name
	case numberTrait:
		return plainNumber(c.Number)
	case stemTrait:
		return c.stem()
	case foldedNameTrait:
		return Fold(c.Name)
	case foldedStemTrait:
		return Fold(c.stem())
	case firmTrait:
		firm, _, _ := strings.Cut(c.Name, " (")
		return cmp.Or(Fold(firm), firm)
	case addressTrait:
		return Fold(c.Address)
	case placeTrait:
		return c.placeKey()
	}
	if c.Window == nil {
		return ""
	}
	return fmt.Sprint(int64(c.Window.Open), int64(c.Window.Close))
}

// placeKey adds 0 to each coordinate, which turns -0 into 0.
func (c *Customer) placeKey() string {
	switch {
	case c.Point != nil:
		return fmt.Sprint("point ", c.Point.X+0, c.Point.Y+0)
	case c.Geo != nil:
		return fmt.Sprint("geo ", c.Geo.Lat+0, c.Geo.Lon+0)
	}
	return ""
}

// A group is some of the known customers. A look-up narrows a group by one trait after another. Each group is split
// by a trait only once, so a look-up takes no longer where thousands share a number or a stem. Nil is the empty group.
type group struct {
	known []Customer
	// members are indexes of known, in rising order.
	members []int
	// parts has the members by their key, for each trait that has been asked about.
	parts *[traitCount]map[string]*group
}

func (g *group) size() int {
	if g == nil {
		return 0
	}
	return len(g.members)
}

func (g *group) first() *Customer { return &g.known[g.members[0]] }

func (g *group) has(customer int) bool {
	if g == nil {
		return false
	}
	_, found := slices.BinarySearch(g.members, customer)
	return found
}

func (g *group) splitBy(t trait) map[string]*group {
	if g.parts == nil {
		g.parts = new([traitCount]map[string]*group)
	}
	if g.parts[t] != nil {
		return g.parts[t]
	}
	parts := map[string]*group{}
	for _, at := range g.members {
		key := t.of(&g.known[at])
		if parts[key] == nil {
			parts[key] = &group{known: g.known}
		}
		parts[key].members = append(parts[key].members, at)
	}
	g.parts[t] = parts
	return parts
}

// with gives the members who have a key for a trait, or with the empty key those who lack the trait.
func (g *group) with(t trait, key string) *group {
	switch {
	case g.size() > 1:
		return g.splitBy(t)[key]
	case g.size() == 1 && t.of(g.first()) == key:
		return g
	}
	return nil
}

// sharing gives the members who have a trait in common with someone. To lack it is nothing in common.
func (g *group) sharing(t trait, wanted *Customer) *group {
	if key := t.of(wanted); key != "" {
		return g.with(t, key)
	}
	return nil
}

// prefer keeps only the members who have a trait in common with someone, unless none has.
func (g *group) prefer(t trait, wanted *Customer) *group {
	if g.size() < 2 {
		return g
	}
	return cmp.Or(g.sharing(t, wanted), g)
}

// notToldApart gives the members whom a trait does not tell from someone: those who share it, or else those who lack
// it. If that someone lacks it, they are all the members.
func (g *group) notToldApart(t trait, wanted *Customer) *group {
	key := t.of(wanted)
	if key == "" {
		return g
	}
	return cmp.Or(g.with(t, key), g.with(t, ""))
}

// isOneFirm reports whether the members have one name but for what follows it in brackets.
func (g *group) isOneFirm() bool { return g.size() < 2 || len(g.splitBy(firmTrait)) == 1 }

// found is the verdict that the members are meant, or that nobody is if there are none.
func (g *group) found(evidence Evidence) Verdict {
	if g == nil {
		return Verdict{}
	}
	return Verdict{Outcome: Found, Evidence: evidence, Customers: g.members}
}
