package table

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	utf "golang.org/x/text/encoding/unicode"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// decode turns text of any encoding into UTF-8, with \n at the end of each line.
func decode(data []byte, options Options) (string, error) {
	code, guessed, err := encodingOf(data, options.Encoding)
	if err != nil {
		return "", err
	}
	if code != nil {
		data, err = code.NewDecoder().Bytes(data)
		if err != nil {
			return "", fault.At(0, "the text cannot be decoded: %v", err)
		}
	}
	data = bytes.TrimLeft(data, "\ufeff")
	// DOS programs end a file with Ctrl-Z.
	text := endLines(bytes.TrimRight(data, "\x1a"))

	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", fault.At(fault.LineAt(text, at),
			"the file is not text, gzip or XLSX; save a workbook as .xlsx or CSV")
	}
	lostInDecoding := code != nil && !guessed && strings.Contains(text, "\ufffd")
	if lostInDecoding || !utf8.ValidString(text) {
		at := strings.IndexRune(text, utf8.RuneError)
		return "", fault.At(fault.LineAt(text, at), "a character is damaged, or not of the file's encoding")
	}
	switch {
	case guessed && code == charmap.Windows1250:
		options.Notes.Add("not UTF-8, so read as Polish in windows-1250; if names look wrong, name the encoding")
	case guessed:
		if at := firstNonWestern(text); at >= 0 {
			return "", fault.At(fault.LineAt(text, at),
				"the text is neither UTF-8 nor Western European; save it as UTF-8, or %s",
				fault.Remedy{Option: fault.Encoding})
		}
		options.Notes.Add("not UTF-8, so read as windows-1252; if names look wrong, name the encoding")
	}
	return text, nil
}

// encodingOf finds the encoding of some text, which is nil for UTF-8. A byte-order mark outranks the name given.
func encodingOf(data []byte, name string) (code encoding.Encoding, guessed bool, err error) {
	if name != "" {
		code, err = htmlindex.Get(name)
		if err != nil {
			return nil, false, fault.At(0, "the encoding %s is not known; try one such as windows-1250 or utf-8",
				fault.Quote(name))
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xef\xbb\xbf")):
		return nil, false, nil
	case bytes.HasPrefix(data, []byte("\xff\xfe")) || hasZerosInEveryPair(data, 1):
		return utf.UTF16(utf.LittleEndian, utf.IgnoreBOM), false, nil
	case bytes.HasPrefix(data, []byte("\xfe\xff")) || hasZerosInEveryPair(data, 0):
		return utf.UTF16(utf.BigEndian, utf.IgnoreBOM), false, nil
	case code != nil || utf8.Valid(data):
		return code, false, nil
	}
	if isPolish(data) {
		return charmap.Windows1250, true, nil
	}
	return charmap.Windows1252, true, nil
}

// isPolish reports whether text cannot be Western European, and as windows-1250 has only the letters of Polish.
func isPolish(data []byte) bool {
	const (
		letters = "ąćęłńóśźżĄĆĘŁŃÓŚŹŻ"
		signs   = "„”’–—°×€§\u00a0"
	)
	for _, b := range data {
		if b >= utf8.RuneSelf && !strings.ContainsRune(letters+signs, charmap.Windows1250.DecodeByte(b)) {
			return false
		}
	}
	western, _ := charmap.Windows1252.NewDecoder().Bytes(data) // Every byte decodes.
	return firstNonWestern(string(western)) >= 0
}

// hasZerosInEveryPair reports whether the first (0) or the second (1) of most pairs of bytes is zero, as it is in
// Latin text in UTF-16.
func hasZerosInEveryPair(data []byte, which int) bool {
	head := data[:min(len(data), 400)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	return zeros[which] > len(head)/4 && zeros[1-which] < zeros[which]/4
}

// endLines turns CR CR LF, CR LF and CR into LF, with one copy of the text.
func endLines(data []byte) string {
	var text strings.Builder
	text.Grow(len(data))
	for {
		line, rest, found := bytes.Cut(data, []byte("\r"))
		text.Write(line)
		if !found {
			return text.String()
		}
		if bytes.HasPrefix(rest, []byte("\r\n")) {
			rest = rest[1:]
		}
		text.WriteByte('\n')
		data = bytes.TrimPrefix(rest, []byte("\n"))
	}
}

// firstNonWestern finds where text read as windows-1252 gives itself away as something else: a long run of accented
// letters and symbols, a symbol inside a word, or what UTF-8 turns into. It is -1 if there is no such place.
func firstNonWestern(text string) int {
	const longestRun = 3
	var previous, beforeThat rune
	run := 0
	for at, r := range text {
		run++
		repeatsSymbol := r == previous && !unicode.IsLetter(r)
		if r < utf8.RuneSelf || unicode.IsSpace(r) || repeatsSymbol {
			run = 0
		}
		wasUTF8 := previous == 'Ã' && r >= 0x80 && r < 0xc0
		if run > longestRun || r == utf8.RuneError || wasUTF8 || isSymbolInWord(beforeThat, previous, r) {
			return at
		}
		beforeThat = previous
		previous = r
	}
	return -1
}

func isSymbolInWord(before, r, after rune) bool {
	const (
		usualInWords = "’‘´·–—×°\u00a0\u00ad"
		// These are letters in windows-1250, and suspect even at the start of a word.
		easternLetters = "£¥³¹"
	)
	if r < utf8.RuneSelf || unicode.IsLetter(r) || strings.ContainsRune(usualInWords, r) {
		return false
	}
	return unicode.IsLetter(after) && (unicode.IsLetter(before) || strings.ContainsRune(easternLetters, r))
}
