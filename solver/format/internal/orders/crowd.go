package orders

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// A crowd indexes the many stops of one name, such as a chain's shops, so that a row is not compared with them all.
// It only makes a shortlist: [stop.isElsewhere] decides.
type crowd struct {
	// filed counts the stops that are in lists.
	filed int
	lists map[clue][]*stop
}

// A clue is something that a stop has. With an empty text, it is that the stop lacked such a thing when it was filed.
type clue struct {
	kind clueKind
	text string
}

type clueKind int

const (
	numberClue clueKind = iota
	orderClue
	placeClue
	windowClue
	// A stop is filed under each part of its address, and once more under the rarest of them.
	addressPartClue
	rarestPartClue
)

// smallestCrowd is the number of namesakes from which an index pays.
const smallestCrowd = 8

// shortlist gives, in order, those of a row's namesakes that it could be for, and perhaps a few more.
func (c *crowd) shortlist(namesakes []*stop, v *visit) []*stop {
	for _, s := range namesakes[c.filed:] {
		c.file(s)
	}
	c.filed = len(namesakes)

	var best []clue
	fewest := len(namesakes)
	for _, clues := range c.waysToFind(v) {
		count := 0
		for _, own := range clues {
			count += len(c.lists[own])
		}
		if count < fewest {
			best = clues
			fewest = count
		}
	}
	if best == nil {
		return namesakes
	}
	var stops []*stop
	for _, own := range best {
		stops = append(stops, c.lists[own]...)
	}
	slices.SortFunc(stops, func(a, b *stop) int { return a.firstRow - b.firstRow })
	return slices.Compact(stops)
}

func (c *crowd) file(s *stop) {
	c.add(s, numberClue, s.number)
	c.add(s, placeClue, placeText(s.stated))
	c.add(s, windowClue, pairText(s.stated, field.Open, field.Close))
	for number := range s.orders {
		c.add(s, orderClue, number)
	}
	if s.address == "" {
		c.add(s, rarestPartClue, "")
		return
	}
	parts := addressParts(s.address)
	c.add(s, rarestPartClue, c.rarest(parts))
	for _, part := range parts {
		c.add(s, addressPartClue, part)
	}
}

func (c *crowd) add(s *stop, kind clueKind, text string) {
	own := clue{kind: kind, text: text}
	c.lists[own] = append(c.lists[own], s)
}

// waysToFind has a list of clues for each thing that a row tells stops apart by. A stop that the row could be for has
// a clue of every list.
func (c *crowd) waysToFind(v *visit) [][]clue {
	stated := map[field.Field]statement{}
	for _, own := range v.stated {
		stated[own.field] = own
	}
	place := placeText(stated)
	window := pairText(stated, field.Open, field.Close)
	sameOrder := clue{kind: orderClue, text: v.order}

	var ways [][]clue
	if v.number != "" {
		ways = append(ways, sameOrLacking(numberClue, v.number))
	}
	if v.order != "" && place != "" {
		ways = append(ways, append(sameOrLacking(placeClue, place), sameOrder))
	}
	if v.order != "" && window != "" {
		ways = append(ways, append(sameOrLacking(windowClue, window), sameOrder))
	}
	statesPlace := slices.ContainsFunc(v.stated, func(own statement) bool { return own.field.In(field.Places...) })
	switch {
	case v.address != "" && place != "":
		ways = append(ways, append(c.addressClues(v.address), sameOrLacking(placeClue, place)...))
	case v.address != "" && !statesPlace:
		ways = append(ways, c.addressClues(v.address))
	}
	return ways
}

func sameOrLacking(kind clueKind, text string) []clue {
	return []clue{{kind: kind, text: text}, {kind: kind}}
}

// addressClues find the stops with no address, with all the parts of this one, or with only some of them.
func (c *crowd) addressClues(address string) []clue {
	parts := addressParts(address)
	clues := []clue{{kind: rarestPartClue}, {kind: addressPartClue, text: c.rarest(parts)}}
	for _, part := range parts {
		clues = append(clues, clue{kind: rarestPartClue, text: part})
	}
	return clues
}

func (c *crowd) rarest(parts []string) string {
	count := func(part string) int { return len(c.lists[clue{kind: addressPartClue, text: part}]) }
	return slices.MinFunc(parts, func(a, b string) int { return count(a) - count(b) })
}

func addressParts(address string) []string {
	parts := strings.Split(address, ", ")
	for i := range parts {
		parts[i] = word.Fold(parts[i])
	}
	return parts
}

func placeText(stated map[field.Field]statement) string {
	return pairText(stated, field.X, field.Y) + pairText(stated, field.Lat, field.Lon)
}

// pairText is empty unless both fields are stated. It adds 0 to each value, which turns -0 into 0.
func pairText(stated map[field.Field]statement, a, b field.Field) string {
	first, hasFirst := stated[a]
	second, hasSecond := stated[b]
	if !hasFirst || !hasSecond {
		return ""
	}
	return fmt.Sprint(first.value+0, second.value+0)
}
