package fleet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// A token is a word of a heading, folded.
type token struct {
	text string
	// says is 0 for a word that is not known.
	says term
}

// A phrase is the words of a heading, or those around the number in a cell.
type phrase []token

var (
	// litresPattern matches an l that is a unit, and not a length.
	litresPattern = regexp.MustCompile(`(?:[(\[]l[)\]]| in l)$`)
	// sidesPattern matches the likes of LxWxH.
	sidesPattern = regexp.MustCompile(`(?i)\b([lwbh])x([lwbh])(?:x([lwbh]))?\b`)

	// shortParts are the only words of two letters that may be part of a compound.
	shortParts = word.SetOf("nr no id km kg")
	// links may stand between the parts of a compound.
	links = []string{"", "s", "n", "e", "en"}
)

func fold(text string) string { return word.Fold(word.SpellSigns(text)) }

// split cuts text into words, however they are joined.
func split(text string) phrase {
	const (
		longestHeading = 120
		longestEntry   = 3
		mostParts      = 4
	)
	if len(text) > longestHeading {
		return phrase{{}}
	}
	text = litresPattern.ReplaceAllString(text, " litres")
	text = sidesPattern.ReplaceAllString(word.SpellSigns(text), " $1 x $2 x $3 ")
	tokens := word.Tokens(text)
	var words phrase
	for len(tokens) > 0 {
		taken := min(len(tokens), longestEntry)
		for taken > 1 && termsByWord()[strings.Join(tokens[:taken], "")] == 0 {
			taken--
		}
		joined := strings.Join(tokens[:taken], "")
		parts := splitCompound(joined, mostParts)
		if parts == nil {
			parts = phrase{{text: joined}}
		}
		words = append(words, parts...)
		tokens = tokens[taken:]
	}
	return words
}

// splitCompound cuts text into up to so many known words, the longest first. It is nil if that cannot be done.
func splitCompound(text string, mostParts int) phrase {
	const longestCompound = 32
	if says := termsOf(text); says != 0 {
		return phrase{{text: text, says: says}}
	}
	if len(text) > longestCompound || mostParts == 1 {
		return nil
	}
	for end := len(text) - 2; end >= 2; end-- {
		head := token{text: text[:end], says: termsOf(text[:end])}
		if !head.canJoin() {
			continue
		}
		// As a part of a word, "last" is not English.
		if head.says&load != 0 {
			head.says = load
		}
		for _, link := range links {
			rest, isLinked := strings.CutPrefix(text[end:], link)
			if !isLinked {
				continue
			}
			if tail := splitCompound(rest, mostParts-1); tail != nil && tail[0].canJoin() {
				return append(phrase{head}, tail...)
			}
		}
	}
	return nil
}

func (t token) canJoin() bool { return t.says != 0 && (len(t.text) > 2 || shortParts.Has(t.text)) }

// says reports whether any word has any of some terms.
func (p phrase) says(terms term) bool {
	return slices.ContainsFunc(p, func(t token) bool { return t.says&terms != 0 })
}

// surelySays is like [phrase.says], for a word that can mean nothing else.
func (p phrase) surelySays(terms term) bool {
	return slices.ContainsFunc(p, func(t token) bool { return t.says != 0 && t.says&^terms == 0 })
}

// saysOnly reports whether each word has one of some terms, or is a filler.
func (p phrase) saysOnly(terms term) bool {
	return !slices.ContainsFunc(p, func(t token) bool { return t.says&(terms|filler) == 0 })
}

func (p phrase) isKnown() bool { return p.saysOnly(^term(0)) }

// hints reports whether a word that is not known holds one that has any of some terms.
func (p phrase) hints(terms term) bool {
	const shortest = 5
	for _, t := range p {
		if t.says != 0 {
			continue
		}
		for start := range len(t.text) {
			for end := start + shortest; end <= len(t.text); end++ {
				if termsOf(t.text[start:end])&terms != 0 {
					return true
				}
			}
		}
	}
	return false
}

// has reports whether any word is one of some spellings.
func (p phrase) has(spellings word.Set) bool {
	return slices.ContainsFunc(p, func(t token) bool { return spellings.Has(t.text) })
}

// last gives the last word that has any of some terms, or else nothing.
func (p phrase) last(terms term) string {
	for _, t := range slices.Backward(p) {
		if t.says&terms != 0 {
			return t.text
		}
	}
	return ""
}

// spelled gives the words as package cell looks through them for a unit.
func (p phrase) spelled() word.Phrase {
	words := make(word.Phrase, len(p))
	for i, t := range p {
		words[i].Text = t.text
	}
	return words
}

// only keeps the words that have any of some terms.
func (p phrase) only(terms term) phrase {
	return slices.DeleteFunc(slices.Clone(p), func(t token) bool { return t.says&terms == 0 })
}
