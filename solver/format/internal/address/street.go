package address

import (
	"slices"
	"strings"
)

// wordsOf gives the words of a street or a town in the form in which they are compared. A word that has abbreviations
// becomes the one form that stands for them all, and "Landstrasse" becomes two words, as "Land Str." does.
func wordsOf(p part) []string {
	words := make([]string, 0, len(p)+1)
	dropsParticles := len(p) > 0 && leadingKinds.Has(shortForms[p[0].text])
	for i, t := range p {
		isLast := i == len(p)-1
		if dropsParticles && i > 0 && !isLast && particles.Has(t.text) {
			continue
		}
		stem, short := cutShortForm(t, isLast)
		if stem != "" {
			words = append(words, dropUmlautE(stem))
		}
		if short != "" {
			words = append(words, short)
		}
	}
	return words
}

// cutShortForm parts a word into its stem and the short form of its ending. Either may be empty.
func cutShortForm(t token, isLast bool) (stem, short string) {
	if isLast && t.isAbbreviated() {
		for _, e := range clippedEndings {
			if stem, found := strings.CutSuffix(t.text, e.text); found && isClipped(t, stem) {
				return stem, e.short
			}
		}
	}
	if short, ok := shortForms[t.text]; ok {
		return "", short
	}
	if digits, rest := t.cutDigits(); digits != "" && ordinalEndings.Has(rest) {
		return digits, ""
	}
	for _, e := range endings {
		if stem, found := strings.CutSuffix(t.text, e.text); found {
			return stem, e.short
		}
	}
	return t.text, ""
}

// isClipped tells "Birkenw." from a whole word or another abbreviation with a full stop, such as "Birkenweg." or "W.".
func isClipped(t token, stem string) bool {
	isWhole := func(e ending) bool { return strings.HasSuffix(t.text, e.text) }
	return stem != "" && shortForms[t.text] == "" && !slices.ContainsFunc(endings, isWhole)
}

// dropUmlautE makes one of ü, ue and u, since people type an umlaut in all three ways.
func dropUmlautE(word string) string {
	if !strings.Contains(word, "ae") && !strings.Contains(word, "oe") && !strings.Contains(word, "ue") {
		return word
	}
	kept := make([]byte, 0, len(word))
	for i := range len(word) {
		followsVowel := len(kept) > 0 && strings.IndexByte("aou", kept[len(kept)-1]) >= 0
		if word[i] != 'e' || !followsVowel {
			kept = append(kept, word[i])
		}
	}
	return string(kept)
}

// joinWords makes one key of some words, so that spaces and hyphens make no difference but between two numbers.
func joinWords(words []string) string {
	var key strings.Builder
	for i, word := range words {
		if i > 0 && isDigit(word[0]) && isDigit(words[i-1][len(words[i-1])-1]) {
			key.WriteByte(' ')
		}
		key.WriteString(word)
	}
	// Schlossstrasse is also written Schlosstrasse.
	return strings.ReplaceAll(dropUmlautE(key.String()), "ssST", "sST")
}

// endsStreet reports whether a token is a kind of street that follows its name, such as "Road" or "Landstrasse".
func (p part) endsStreet(at int) bool {
	stem, short := cutShortForm(p[at], false)
	followsName := stem != "" || at > 0 && !p.isHouseNumber(at-1)
	return trailingKinds.Has(short) && followsName && !titles.Has(p[at].text)
}

// looksLikeStreet reports whether a part has a word for a kind of street.
func (p part) looksLikeStreet() bool {
	for at, t := range p {
		startsName := at+1 < len(p) && (at == 0 || p[at-1].startsWithDigit())
		// The CH of CH-9000 is no chemin.
		isPrefix := startsName && countryCodes[t.text] != "" && p[at+1].startsWithDigit()
		if p.endsStreet(at) || startsName && !isPrefix && leadingKinds.Has(shortForms[t.text]) {
			return true
		}
	}
	return false
}

// precedesItsNumber reports whether a part is a street of a language that puts the number last. An English "Ash Court"
// may as well be a building.
func (p part) precedesItsNumber() bool {
	stem, short := cutShortForm(p[len(p)-1], true)
	return stem != "" && trailingKinds.Has(short) || len(p) > 1 && leadingKinds.Has(shortForms[p[0].text])
}

// cutTown parts "Mill Lane Leeds" into its street and its town. The town is empty if no word ends the street, or if
// the rest could belong to it, as in "Mill Lane North".
func (p part) cutTown() (street, town part) {
	for at := range p {
		if !p.endsStreet(at) {
			continue
		}
		rest := p[at+1:]
		goesOn := len(rest) > 0 && (p.endsStreet(at+1) && !rest.startsWithSaint() || streetTails.Has(rest[0].text))
		if !goesOn {
			return p[:at+1], rest
		}
	}
	return p, nil
}

func (p part) startsWithSaint() bool { return len(p) > 1 && p[0].text == "st" && !p.looksLikeStreet() }
