package cell

import (
	"regexp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/word"
)

var (
	windowPattern = regexp.MustCompile(`(?i)^(?:(?:from|between|von|zwischen|de|entre|dalle|van|tussen|` +
		`od|från|fra|mellan) )?(.+?)` +
		`\s*(?:-|–|—|\b(?:to|and|bis|und|et|a|y|alle|tot|en|do|till|til) |à)\s*(.+)$`)
	afterPattern = regexp.MustCompile(`(?i)^(?:after|from|not before|ab|nach|après|à partir de|desde(?: las)?|` +
		`dopo(?: le)?|dalle|na|vanaf|od|po|efter|etter|från|fra|>=?)\s*(\d.*|noon)$`)
	beforePattern = regexp.MustCompile(`(?i)^(?:before|by|until|pre|bis|vor|avant|antes de(?: las)?|hasta(?: las)?|` +
		`entro(?: le)?|voor|tot|do|przed|före|før|inden|senast|<=?)\s*(\d.*|noon)$`)
	windowSeparator = regexp.MustCompile(`(?i)\s*[;,|&+/\n]\s*|` +
		`\s+(?:or|and|oder|und|ou|et|y|e|o|en|of|i|oraz|lub|och|og|eller|ja)\s+`)

	anyTime = word.SetOf(`any anytime allday none ganztags ganztagig jederzeit toutelajournee todoeldia tuttoilgiorno
		heledag całydzien heladagen heledagen`)
	morning = word.SetOf(`am morning mornings vormittag vormittags matin manana mananas mattina mattino ochtend
		voormiddag rano formiddag`)
	afternoon = word.SetOf(`pm afternoon afternoons nachmittag nachmittags apresmidi tarde tardes pomeriggio middag
		namiddag popołudniu eftermiddag ettermiddag`)
)

// IsAnyTime is true for a word such as "any" or "all day".
func IsAnyTime(text string) bool { return anyTime.Matches(text) }

// IsHalfDay is true for a word such as AM or "afternoon".
func IsHalfDay(text string) bool { return morning.Matches(text) || afternoon.Matches(text) }

// CutWindow parts 08:00-11:30 into its ends. One is empty in "after 2pm" and in "AM", and both in "any time".
func CutWindow(text string) (opens, closes string, ok bool) {
	_, text = CutDate(OneLine(text))
	if parts := windowPattern.FindStringSubmatch(text); parts != nil && IsSmallAmountOrTime(parts[1]) {
		return withHalfOfDay(parts[1], parts[2]), parts[2], true
	}
	if parts := afterPattern.FindStringSubmatch(text); parts != nil {
		return parts[1], "", true
	}
	if parts := beforePattern.FindStringSubmatch(text); parts != nil {
		return "", parts[1], true
	}
	const noon = "12:00"
	switch {
	case morning.Matches(text):
		return "", noon, true
	case afternoon.Matches(text):
		return noon, "", true
	}
	return "", "", IsAnyTime(text)
}

// withHalfOfDay gives the start of 1-3pm the pm of its end, unless it would then come after that end, as in 9-3pm.
func withHalfOfDay(start, end string) string {
	if written, _ := splitClock(strings.ToLower(end)); written.half != "p" {
		return start
	}
	closes, _ := Clock(end)
	if opens, err := Clock(start + "pm"); err == nil && opens <= closes {
		return start + "pm"
	}
	return start
}

// Windows parts a cell that has several windows. Any other cell is its own only part.
func Windows(text string) []string {
	parts := windowSeparator.Split(text, -1)
	isNoWindow := func(part string) bool { return part == "" || !isOneWindow(part) }
	if len(parts) > 1 && !slices.ContainsFunc(parts, isNoWindow) {
		return parts
	}
	return []string{text}
}

// IsWindow reports whether text is a window, or several.
func IsWindow(text string) bool { return isOneWindow(text) || len(Windows(text)) > 1 }

func isOneWindow(text string) bool {
	opens, closes, ok := CutWindow(text)
	return ok && isEmptyOrClock(opens) && isEmptyOrClock(closes)
}

func isEmptyOrClock(text string) bool {
	_, err := Clock(text)
	return text == "" || err == nil
}
