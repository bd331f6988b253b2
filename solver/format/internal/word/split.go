package word

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var (
	signs = strings.NewReplacer(
		"%", " percent ", "#", " no ", "№", " no ", "°", "o ", "º", "o ",
		"×", " x ", "³", "3", "²", "2", "ß", "ss",
		"ł", "l", "Ł", "L", "ø", "o", "Ø", "O", "æ", "ae", "Æ", "AE",
		"€", " price ", "$", " price ", "£", " price ",
	)
	// axesPattern matches the likes of LxWxH and B/T/H.
	axesPattern = regexp.MustCompile(`(?i)\b([lwbhdtp])\s*[x*/]\s*([lwbhdtpa])(?:\s*[x*/]\s*([lwbhdtpa]))?\b`)

	// At the end of a heading these mean "from" or "until", and elsewhere "of" or "to".
	lastWords = map[string]Concept{"de": From, "da": From, "van": From, "a": Until, "al": Until, "do": Until}
	// shortParts are the only words of two letters that may be part of a compound. Others would turn up in any text.
	shortParts = SetOf("no nr id wt kg cm mm nm ab to kd")
	// German and Dutch may put one of these links between the parts of a compound.
	links = []string{"", "s", "n", "en"}
)

// SpellSigns writes signs such as % and ³ with letters and digits, which folding keeps.
func SpellSigns(text string) string { return signs.Replace(text) }

// Split cuts a heading into words, however they are joined: "Qty Ordered", qty_ordered, qtyOrdered or Bestellmenge.
func Split(title string) Phrase {
	const longestHeading = 120
	if len(title) > longestHeading {
		return Phrase{{}}
	}
	tokens := Tokens(axesPattern.ReplaceAllString(SpellSigns(inPlainWords(title)), " $1 x $2 x $3 "))
	var phrase Phrase
	for len(tokens) > 0 {
		taken := tokensInFirstEntry(tokens)
		phrase = append(phrase, wordsIn(strings.Join(tokens[:taken], ""))...)
		tokens = tokens[taken:]
	}
	markUnitsOfPieces(phrase)
	if len(phrase) > 0 {
		last := &phrase[len(phrase)-1]
		last.Concepts |= lastWords[last.Text]
	}
	return phrase
}

var perWords = SetOf("per pro je par por pr na")

// markUnitsOfPieces has the unit in "Weight per unit" stand for one piece, in any language.
func markUnitsOfPieces(phrase Phrase) {
	for i := 1; i < len(phrase); i++ {
		if perWords.Has(phrase[i-1].Text) && phrase[i].Says(UnitOfMeasure) {
			phrase[i].Concepts |= Piece
		}
	}
}

// tokensInFirstEntry counts the first tokens that are one entry of the vocabulary, as "ship" and "to" are.
func tokensInFirstEntry(tokens []string) int {
	const longestEntry = 3
	count := min(len(tokens), longestEntry)
	for count > 1 && !isOneEntry(tokens[:count]) {
		count--
	}
	return count
}

var unitLetters = SetOf("t g m")

// isOneEntry keeps a word apart from the unit after it, since "Total (t)" is not the Swedish totalt.
func isOneEntry(tokens []string) bool {
	endsInUnit := len(tokens[0]) > 2 && unitLetters.Has(tokens[len(tokens)-1])
	return !endsInUnit && Lookup(strings.Join(tokens, "")).IsKnown()
}

func wordsIn(token string) Phrase {
	if unicode.IsDigit(rune(token[0])) {
		return Phrase{{Text: token, Concepts: Filler}}
	}
	if parts := splitCompound(token); parts != nil {
		return parts
	}
	return Phrase{{Text: token}}
}

// Tokens cuts text at signs, between letters and digits, and before a capital. It folds each part.
func Tokens(text string) []string {
	var tokens []string
	for run := range strings.FieldsFuncSeq(norm.NFC.String(text), func(r rune) bool { return !isLetterOrDigit(r) }) {
		letters := []rune(run)
		start := 0
		for end := 1; end <= len(letters); end++ {
			if end < len(letters) && !startsToken(letters, end) {
				continue
			}
			if token := Fold(string(letters[start:end])); token != "" {
				tokens = append(tokens, token)
			}
			start = end
		}
	}
	return tokens
}

// startsToken finds the 2 of open2, and the W of unitWeight and of HUWeight.
func startsToken(letters []rune, i int) bool {
	if unicode.IsDigit(letters[i-1]) != unicode.IsDigit(letters[i]) {
		return true
	}
	followsAcronym := i > 1 && i+2 < len(letters) && unicode.IsLower(letters[i+1])
	return unicode.IsUpper(letters[i]) && (unicode.IsLower(letters[i-1]) || followsAcronym)
}

// splitCompound cuts text into known words, the longest first. It is nil if that cannot be done.
func splitCompound(text string) Phrase {
	const longestCompound = 40
	if whole := Lookup(text); whole.IsKnown() {
		return Phrase{whole}
	}
	if len(text) > longestCompound {
		return nil
	}
	for end := len(text) - 2; end >= 2; end-- {
		head := Lookup(text[:end])
		if !head.canJoin() {
			continue
		}
		for _, link := range links {
			rest, linked := strings.CutPrefix(text[end:], link)
			if !linked {
				continue
			}
			if rest == "" {
				return Phrase{head}
			}
			if tail := splitCompound(rest); tail != nil && tail[0].canJoin() {
				return append(Phrase{head}, tail...)
			}
		}
	}
	return nil
}

// canJoin reports whether a word may be part of a compound.
func (w Word) canJoin() bool {
	if len(w.Text) > 2 {
		return w.IsKnown()
	}
	return shortParts.Has(w.Text)
}
