package format

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	utf "golang.org/x/text/encoding/unicode"
)

// unpack undoes gzip, and holds the file to a limit of bytes.
func unpack(data []byte, limit int) ([]byte, error) {
	if bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		reader, err := gzip.NewReader(bytes.NewReader(data))
		if err == nil {
			data, err = io.ReadAll(io.LimitReader(reader, int64(limit)+1))
		}
		if errors.Is(err, io.ErrUnexpectedEOF) {
			return nil, errorAt(0, "the gzipped file is cut short")
		} else if err != nil {
			return nil, errorAt(0, "the gzipped file is damaged: %v", err)
		}
	}
	if len(data) > limit {
		return nil, tooLarge(limit)
	}
	return data, nil
}

func tooLarge(limit int) error {
	return errorAt(0, "the file is over the limit of %d MiB once unpacked", limit>>20)
}

// Text unpacks and decodes a text file, and ends each of its lines with \n.
func Text(data []byte, options Options) (string, error) {
	data, err := unpack(data, MaxBytes)
	if err != nil {
		return "", err
	}
	return decode(data, options)
}

// endLines turns CR CR LF, CR LF and CR into LF, with one copy of the text.
func endLines(data []byte) string {
	var text strings.Builder
	text.Grow(len(data))
	for {
		line, rest, found := bytes.Cut(data, []byte("\r"))
		if text.Write(line); !found {
			return text.String()
		}
		if bytes.HasPrefix(rest, []byte("\r\n")) {
			rest = rest[1:]
		}
		text.WriteByte('\n')
		data = bytes.TrimPrefix(rest, []byte("\n"))
	}
}

func decode(data []byte, options Options) (string, error) {
	code, guessed, err := encodingOf(data, options.Encoding)
	if err != nil {
		return "", err
	}
	if code != nil {
		if data, err = code.NewDecoder().Bytes(data); err != nil {
			return "", errorAt(0, "the text cannot be decoded: %v", err)
		}
	}
	// DOS programs end a file with Ctrl-Z.
	text := endLines(bytes.TrimRight(bytes.TrimLeft(data, "\ufeff"), "\x1a"))
	lineOf := func(at int) int { return 1 + strings.Count(text[:at], "\n") }
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", errorAt(lineOf(at), "the file is not text, gzip or XLSX; save a workbook as .xlsx or CSV")
	}
	if !utf8.ValidString(text) || code != nil && !guessed && strings.Contains(text, "\ufffd") {
		return "", errorAt(lineOf(strings.IndexRune(text, utf8.RuneError)), "a character is damaged, or not of the file's encoding")
	}
	if guessed {
		if at := firstNonWestern(text); at >= 0 {
			return "", errorAt(lineOf(at), "the text is neither UTF-8 nor Western European; save it as UTF-8, or name its encoding, such as windows-1250")
		}
		options.note("not UTF-8, so read as windows-1252; if names look wrong, name the encoding")
	}
	return text, nil
}

// encodingOf is nil for UTF-8. A byte-order mark outranks the name given.
func encodingOf(data []byte, name string) (code encoding.Encoding, guessed bool, err error) {
	if name != "" {
		if code, err = htmlindex.Get(name); err != nil {
			return nil, false, errorAt(0, "the encoding %s is not known; try one such as windows-1250 or utf-8", excerpt(name))
		}
	}
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	var zeros [2]int
	head := data[:min(len(data), 400)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xef\xbb\xbf"):
		return nil, false, nil
	case starts("\xff\xfe"), zeros[1] > len(head)/4 && zeros[0] < zeros[1]/4:
		return utf.UTF16(utf.LittleEndian, utf.IgnoreBOM), false, nil
	case starts("\xfe\xff"), zeros[0] > len(head)/4 && zeros[1] < zeros[0]/4:
		return utf.UTF16(utf.BigEndian, utf.IgnoreBOM), false, nil
	case code != nil || utf8.Valid(data):
		return code, false, nil
	}
	return charmap.Windows1252, true, nil
}

// firstNonWestern finds where text read as windows-1252 gives itself away as
// something else: a long run of accented letters and symbols, a symbol inside a word, or
// what UTF-8 turns into. It is -1 if there is no such place.
func firstNonWestern(text string) int {
	const marks = "’‘´·–—×°\u00a0\u00ad"
	var previous, beforeThat rune
	run := 0
	for at, r := range text {
		if run++; r < utf8.RuneSelf || unicode.IsSpace(r) || r == previous && !unicode.IsLetter(r) {
			run = 0
		}
		symbolInWord := previous >= utf8.RuneSelf && !unicode.IsLetter(previous) && !strings.ContainsRune(marks, previous) &&
			unicode.IsLetter(r) && (unicode.IsLetter(beforeThat) || strings.ContainsRune("£¥³¹", previous))
		if run > 3 || symbolInWord || r == utf8.RuneError || previous == 'Ã' && r >= 0x80 && r < 0xc0 {
			return at
		}
		previous, beforeThat = r, previous
	}
	return -1
}
