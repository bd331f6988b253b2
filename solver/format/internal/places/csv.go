package places

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// editCSV sets cells of the book's text. Every other cell keeps its bytes.
func (s *source) editCSV(data []byte, e edit) ([]byte, error) {
	text, code, err := s.decode(data)
	if err != nil {
		return nil, err
	}
	starts := lineStarts(text)
	d := s.dialectOf(text, starts)
	width := e.width + len(e.titles)
	if len(e.titles) > 0 {
		for _, row := range s.rows {
			if e.rows[row] == nil {
				e.rows[row] = cells{}
			}
		}
	}
	var out strings.Builder
	done := 0
	// New rows follow the last one, and so come before any blank lines.
	last := s.lastRow()
	if e.rows[last] == nil {
		e.rows[last] = cells{}
	}
	for _, row := range slices.Sorted(maps.Keys(e.rows)) {
		start := starts[row-1]
		fields, length := d.cutRecord(text[start:])
		out.WriteString(text[done:start])
		if len(e.rows[row]) > 0 || len(e.titles) > 0 {
			fields = d.set(fields, code.fitted(e.rows[row]), width)
		}
		out.WriteString(strings.Join(fields, string(d.separator)))
		done = start + length
	}
	for _, own := range e.appended {
		out.WriteString(d.lineEnd + d.line(code.fitted(own), width))
	}
	out.WriteString(text[done:])
	return code.encode(out.String())
}

var lineEndPattern = regexp.MustCompile(`\r\r\n|\r\n|\r|\n`)

// lineStarts gives the offset of each line, as the reader counts them. The first starts after any byte-order mark.
func lineStarts(text string) []int {
	starts := []int{len(text) - len(strings.TrimLeft(text, "\ufeff"))}
	for _, end := range lineEndPattern.FindAllStringIndex(text, -1) {
		starts = append(starts, end[1])
	}
	return starts
}

// A dialect is how a file of CSV is written.
type dialect struct {
	separator byte
	lineEnd   string
	// quotesAll is set where even the headings are in quotation marks.
	quotesAll       bool
	hasDecimalComma bool
}

var separatorLine = regexp.MustCompile(`(?i)^"?sep=(.)"?[\r\n]`)

func (s *source) dialectOf(text string, starts []int) dialect {
	head := text[starts[s.heading.Number-1]:]
	separators := ";\t|,"
	if setting := separatorLine.FindStringSubmatch(text[starts[0]:]); setting != nil {
		separators = setting[1]
	}
	var d dialect
	var titles []string
	for _, separator := range []byte(separators) {
		if own, _ := (dialect{separator: separator}).cutRecord(head); len(own) > len(titles) {
			d.separator = separator
			titles = own
		}
		if len(titles) >= len(s.heading.Cells) {
			break
		}
	}
	d.lineEnd = cmp.Or(lineEndPattern.FindString(text), "\n")
	d.quotesAll = !slices.ContainsFunc(titles, func(title string) bool { return !strings.HasPrefix(title, `"`) })
	// A spreadsheet that parts cells by semicolons does so because its decimal mark is the comma.
	d.hasDecimalComma = s.mark == ',' || s.mark == 0 && d.separator == ';'
	return d
}

// cutRecord gives the fields of the record that a text starts with, as they are written, and its length without the
// end of its line.
func (d dialect) cutRecord(text string) (fields []string, length int) {
	ends := string(d.separator) + "\r\n\x1a"
	for {
		rest := text[length:]
		end := d.quotedLength(rest, ends)
		if plain := strings.IndexAny(rest[end:], ends); plain >= 0 {
			end += plain
		} else {
			end = len(rest)
		}
		fields = append(fields, rest[:end])
		length += end
		if end == len(rest) || rest[end] != d.separator {
			return fields, length
		}
		length++
	}
}

// quotedLength measures the field that a text starts with, if it is in quotation marks, and is otherwise 0. As for the
// reader, a mark closes the field only before one of the bytes that end it.
func (d dialect) quotedLength(text, ends string) int {
	opening := 0
	if d.separator != '\t' {
		opening = len(text) - len(strings.TrimLeft(text, " \t\u00a0"))
	}
	if !strings.HasPrefix(text[opening:], `"`) {
		return 0
	}
	for i := opening + 1; i+1 < len(text); i++ {
		switch {
		case text[i] != '"':
		case text[i+1] == '"':
			i++
		case strings.IndexByte(ends, text[i+1]) >= 0:
			return i + 1
		}
	}
	return len(text)
}

// line writes a new record of at least so many fields.
func (d dialect) line(own cells, width int) string {
	return strings.Join(d.set(nil, own, width), string(d.separator))
}

// set puts some cells into the fields of a record, which then has at least so many.
func (d dialect) set(fields []string, own cells, width int) []string {
	for len(fields) < width {
		fields = append(fields, d.field(value{}))
	}
	for index, v := range own {
		fields[index] = d.field(v)
	}
	return fields
}

func (d dialect) field(v value) string {
	text := v.text
	switch {
	case v.isNumber && d.hasDecimalComma:
		text = strings.Replace(text, ".", ",", 1)
	case !v.isNumber && !v.isPair:
		text = withGuards(text)
	}
	if d.quotesAll || strings.ContainsAny(text, string(d.separator)+"\"\r\n") {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// formulaSigns start what a spreadsheet takes for a formula.
const formulaSigns = "=+-@＝＋－＠"

// withGuards keeps a spreadsheet from taking text for a formula, also where it parts cells at another separator than
// the file's.
func withGuards(text string) string {
	var out strings.Builder
	startsCell := true
	for _, r := range text {
		if startsCell && strings.ContainsRune(formulaSigns, r) {
			out.WriteByte('\'')
		}
		out.WriteRune(r)
		isPadding := unicode.IsSpace(r) || r == '"'
		startsCell = strings.ContainsRune(",;\t\r\n", r) || startsCell && isPadding
	}
	return out.String()
}

var guardPattern = regexp.MustCompile(`((?:^|[,;\t\r\n])[\s"]*)'([-=+@＝＋－＠])`)

// withoutGuards undoes [withGuards].
func withoutGuards(text string) string {
	if !strings.Contains(text, "'") {
		return text
	}
	return guardPattern.ReplaceAllString(text, "$1$2")
}
