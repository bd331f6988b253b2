package address

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A token is a word or a number of an address.
type token struct {
	// text is folded, and written is as in the address.
	text, written string
	// before and after are the signs and spaces between the token and its neighbours.
	before, after string
}

// A part is the tokens between two commas.
type part []token

func (t token) startsWithDigit() bool { return isDigit(t.text[0]) }

func (t token) isLetter() bool { return len(t.text) == 1 && !t.startsWithDigit() }

// isAbbreviated reports whether a full stop or a stroke follows, as in "Av." and "C/".
func (t token) isAbbreviated() bool {
	return strings.HasPrefix(t.after, ".") || strings.HasPrefix(t.after, "/")
}

// cutDigits parts a token such as 12a into its digits and the rest.
func (t token) cutDigits() (digits, rest string) {
	rest = strings.TrimLeft(t.text, allDigits)
	return t.text[:len(t.text)-len(rest)], rest
}

const allDigits = "0123456789"

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

func hasDigit(text string) bool { return strings.ContainsAny(text, allDigits) }

// String gives the part as it is written.
func (p part) String() string {
	var text strings.Builder
	for i, t := range p {
		if i > 0 {
			text.WriteString(t.before)
		}
		text.WriteString(t.written)
	}
	if len(p) > 0 && strings.HasPrefix(p[len(p)-1].after, ".") && !hasDigit(p[len(p)-1].text) {
		text.WriteByte('.')
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

func (p part) hasSameWords(other part) bool {
	return slices.EqualFunc(p, other, func(a, b token) bool { return a.text == b.text })
}

// split cuts a text into parts, none of which is empty.
func split(text string) []part {
	var parts []part
	tokens := tokenise(norm.NFC.String(text))
	start := 0
	for end := 1; end <= len(tokens); end++ {
		if end == len(tokens) || endsPart(tokens[end-1], tokens[end]) {
			parts = append(parts, tokens[start:end:end])
			start = end
		}
	}
	return parts
}

// endsPart reports whether the signs between two tokens part them as a comma does. Between two house numbers, as in
// "15;17" or "2 - 4", other signs do not.
func endsPart(last, next token) bool {
	gap := next.before
	if strings.ContainsAny(gap, ",\n\t|()[]·•") {
		return true
	}
	isShortNumber := func(t token) bool { return t.startsWithDigit() && len(t.text) < shortestPostcode }
	if isShortNumber(last) && (isShortNumber(next) || next.isLetter()) {
		return false
	}
	return strings.Contains(gap, ";") || strings.Contains(gap, " - ") || strings.Contains(gap, " / ") ||
		strings.Contains(gap, " – ")
}

func tokenise(text string) []token {
	var tokens []token
	isSign := func(r rune) bool { return !isInWord(r) }
	for {
		before := text[:runLength(text, isSign)]
		text = text[len(before):]
		if text == "" {
			break
		}
		written := text[:tokenLength(text)]
		text = text[len(written):]
		t := token{text: fold(written), written: written, before: before, after: text[:runLength(text, isSign)]}
		if t.text != "" {
			tokens = append(tokens, t)
		}
	}
	return tokens
}

func isInWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) }

// tokenLength measures the token that a text starts with. "Landstrasse12", "9490Vaduz" and "D80331" are two tokens
// each, and "12a", "5th", "B12", "King's" and "V.le" are one.
func tokenLength(text string) int {
	const mostLettersAfter = 3
	length := runLength(text, isInWord)
	digits := runLength(text, unicode.IsDigit)
	letters := runLength(text[digits:], unicode.IsLetter)
	switch {
	case digits > 0 && letters > mostLettersAfter:
		return digits
	case digits == 0 && letters > 1 && hasDigit(text[letters:length]):
		return letters
	case digits == 0 && letters == 1 && runLength(text[letters:], unicode.IsDigit) >= shortestPostcode:
		return letters
	case digits > 0:
		return length
	}
	sign, signLength := utf8.DecodeRuneInString(text[length:])
	tail := text[length+signLength:]
	tail = tail[:runLength(tail, isInWord)]
	isPossessive := strings.ContainsRune("'’`´", sign) && strings.EqualFold(tail, "s")
	isContraction := sign == '.' && contractions.Has(strings.ToLower(text[:length]+"."+tail))
	if isPossessive || isContraction {
		return length + signLength + len(tail)
	}
	return length
}

func runLength(text string, holds func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, holds))
}

// ligatures are the letters that lose nothing by decomposition, and how they are typed on a keyboard without them.
var ligatures = strings.NewReplacer(
	"ß", "ss", "æ", "ae", "œ", "oe", "ø", "oe", "ł", "l", "đ", "d", "ı", "i", "þ", "th", "ð", "d",
)

// fold keeps the letters and digits of a word, in lower case and without accents. The º of a floor stays.
func fold(written string) string {
	lower := strings.ToLower(written)
	if !strings.ContainsFunc(lower, func(r rune) bool { return r < '0' || r > 'z' || r == '`' }) {
		return lower
	}
	if isDigit(lower[0]) && strings.ContainsAny(lower, "ºª") {
		return lower
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, norm.NFKD.String(ligatures.Replace(lower)))
}
