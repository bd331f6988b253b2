package report

import (
	"bytes"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// CSV writes a row for each piece, in the order of delivery. A stop with no
// pieces and an unserved customer have one row each.
func CSV(out io.Writer, s *Subject) error {
	rows := [][]string{{
		"route", "vehicle", "stop", "customer", "arrival",
		"load_order", "item", "from_left", "from_front", "width", "length", "rotated", "unserved",
	}}
	const pieceColumns = 7
	for i := range s.Solution.Routes {
		route := &s.Solution.Routes[i]
		byStop := make([][]loaded, len(route.Stops))
		for _, piece := range s.loadingOrder(route) {
			byStop[piece.Stop-1] = append(byStop[piece.Stop-1], piece)
		}
		for k, stop := range route.Stops {
			visit := []string{strconv.Itoa(i + 1), inert(route.Vehicle), strconv.Itoa(k + 1), inert(stop.Customer), inert(stop.Arrival)}
			if len(byStop[k]) == 0 {
				rows = append(rows, slices.Concat(visit, make([]string, pieceColumns+1)))
			}
			for _, p := range byStop[k] {
				rows = append(rows, slices.Concat(visit, []string{
					strconv.Itoa(p.Turn), inert(p.Name), plain(p.FromLeft), plain(p.FromFront), plain(p.Width), plain(p.Length), strconv.FormatBool(p.Rotated), "",
				}))
			}
		}
	}
	for _, u := range s.Solution.Unserved {
		rows = append(rows, slices.Concat([]string{"", "", "", inert(u.Customer), ""}, make([]string, pieceColumns), []string{inert(u.Reason + ": " + u.Message)}))
	}
	var text bytes.Buffer
	if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
		return err
	}
	// Without a byte-order mark Excel reads UTF-8 as a Windows code page.
	mark := ""
	if utf8.RuneCount(text.Bytes()) != text.Len() {
		mark = "\ufeff"
	}
	_, err := io.WriteString(out, mark+text.String())
	return err
}

// inert keeps a spreadsheet from taking text for a formula, also where it
// splits cells at semicolons or tabs.
func inert(text string) string {
	var out strings.Builder
	atStart := true
	for _, r := range text {
		if atStart && strings.ContainsRune("=+-@＝＋－＠", r) {
			out.WriteByte('\'')
		}
		out.WriteRune(r)
		atStart = strings.ContainsRune(";\t\r\n", r) || atStart && (unicode.IsSpace(r) || r == '"')
	}
	return out.String()
}
