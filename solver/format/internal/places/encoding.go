package places

import (
	"strings"
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// A codec is the encoding of a book's text.
type codec struct{ encoding.Encoding }

// decode gives the text of the file with its byte-order mark and its own ends of lines. The encoding is the one that
// gives what the reader saw.
func (s *source) decode(data []byte) (string, codec, error) {
	read, err := table.Text(data, s.options.File)
	if err != nil {
		return "", codec{}, err
	}
	candidates := []encoding.Encoding{
		utf.UTF8,
		charmap.Windows1252,
		charmap.Windows1250,
		utf.UTF16(utf.LittleEndian, utf.IgnoreBOM),
		utf.UTF16(utf.BigEndian, utf.IgnoreBOM),
	}
	if named, err := htmlindex.Get(s.options.File.Encoding); err == nil {
		candidates = append([]encoding.Encoding{named}, candidates...)
	}
	for _, code := range candidates {
		text, err := code.NewDecoder().String(string(data))
		bare := strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a")
		if err == nil && lineEndPattern.ReplaceAllString(bare, "\n") == read {
			return text, codec{Encoding: code}, nil
		}
	}
	return "", codec{}, fault.At(0, "the book cannot be written in its encoding; save it as UTF-8")
}

func (c codec) encode(text string) ([]byte, error) {
	data, err := c.NewEncoder().Bytes([]byte(text))
	if err != nil {
		return nil, fault.At(0, "the book's encoding lacks a letter of a new name or address; save the book as UTF-8")
	}
	return data, nil
}

// fitted drops from some cells the accents that the encoding lacks. An address is found with or without them.
func (c codec) fitted(own cells) cells {
	fitting := cells{}
	for index, v := range own {
		v.text = strings.Map(c.fit, v.text)
		fitting[index] = v
	}
	return fitting
}

// strokedLetters have no accent to take off.
var strokedLetters = map[rune]rune{'ł': 'l', 'Ł': 'L', 'đ': 'd', 'Đ': 'D', 'ı': 'i'}

func (c codec) fit(r rune) rune {
	if r <= unicode.MaxASCII {
		return r
	}
	if _, err := c.NewEncoder().String(string(r)); err == nil {
		return r
	}
	if plain, ok := strokedLetters[r]; ok {
		return plain
	}
	return []rune(norm.NFD.String(string(r)))[0]
}
