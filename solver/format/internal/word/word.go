// Package word is the vocabulary of headings. It cuts a heading into words, and says what each means, in any of eleven
// languages.
package word

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Word is a part of a heading.
type Word struct {
	// Text is folded, as by [Fold].
	Text string
	// Concepts is 0 for a word that is not in the vocabulary.
	Concepts Concept
}

// Says reports whether the word has any of some concepts.
func (w Word) Says(concepts Concept) bool { return w.Concepts&concepts != 0 }

// IsKnown reports whether the word is in the vocabulary.
func (w Word) IsKnown() bool { return w.Concepts != 0 }

// Lookup finds folded text in the vocabulary.
func Lookup(text string) Word { return Word{Text: text, Concepts: conceptsByWord()[text]} }

// A Phrase is the words of a heading.
type Phrase []Word

// Says reports whether any word has any of some concepts.
func (p Phrase) Says(concepts Concept) bool {
	return slices.ContainsFunc(p, func(w Word) bool { return w.Says(concepts) })
}

// SurelySays is like [Phrase.Says], for a word that can mean nothing else.
func (p Phrase) SurelySays(concepts Concept) bool {
	return slices.ContainsFunc(p, func(w Word) bool { return w.IsKnown() && !w.Says(^concepts) })
}

// Has reports whether any word has a text for which a test holds.
func (p Phrase) Has(holds func(text string) bool) bool {
	return slices.ContainsFunc(p, func(w Word) bool { return holds(w.Text) })
}

// HasWord reports whether any word is spelled so.
func (p Phrase) HasWord(text string) bool {
	return slices.ContainsFunc(p, func(w Word) bool { return w.Text == text })
}

// IsScaled is true for a heading such as "Weight per 100".
func (p Phrase) IsScaled() bool {
	return p.Has(func(text string) bool { return strings.HasPrefix(text, "10") })
}

// AllKnown reports whether every word is in the vocabulary.
func (p Phrase) AllKnown() bool {
	return !slices.ContainsFunc(p, func(w Word) bool { return !w.IsKnown() })
}

// Hints reports whether a word that is not known holds one that has any of some concepts, as ORQTY holds qty.
func (p Phrase) Hints(concepts Concept) bool {
	const shortest = 3
	for _, w := range p {
		if w.IsKnown() {
			continue
		}
		for start := range len(w.Text) {
			for end := start + shortest; end <= len(w.Text); end++ {
				if Lookup(w.Text[start:end]).Says(concepts) {
					return true
				}
			}
		}
	}
	return false
}

// Fold keeps only the letters and digits of text, in lower case and without accents.
func Fold(text string) string {
	return strings.Map(func(r rune) rune {
		if isLetterOrDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(text))
}

func isLetterOrDigit(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// A Set is some spellings.
type Set map[string]bool

// SetOf takes spellings with white space between them.
func SetOf(spellings string) Set {
	set := Set{}
	for spelling := range strings.FieldsSeq(spellings) {
		set[spelling] = true
	}
	return set
}

// Has reports whether text is one of the spellings as it stands.
func (s Set) Has(text string) bool { return s[text] }

// Matches reports whether text is one of the spellings once it is folded.
func (s Set) Matches(text string) bool { return s[Fold(text)] }

// Index turns round a table of spellings, so that what each stands for can be looked up.
func Index[Meaning comparable](spellings map[Meaning]string) map[string]Meaning {
	index := map[string]Meaning{}
	for meaning, texts := range spellings {
		for text := range strings.FieldsSeq(texts) {
			index[text] = meaning
		}
	}
	return index
}
