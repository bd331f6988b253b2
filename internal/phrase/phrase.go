// Package phrase has the few turns of phrase that messages, notes and reports share.
package phrase

import (
	"fmt"
	"strconv"
	"strings"
)

// Count writes "1 route" or "2 routes".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Names quotes the first ten names, and counts the rest.
func Names(names []string) string {
	const most = 10
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, strconv.Quote(name))
	}
	text := strings.Join(quoted, ", ")
	if len(names) > most {
		text += fmt.Sprintf(" and %d more", len(names)-most)
	}
	return text
}

// Clip shortens a message to what an event may hold.
func Clip(message string) string {
	const mostBytes = 1000
	if len(message) <= mostBytes {
		return message
	}
	return strings.ToValidUTF8(message[:mostBytes-len("…")], "") + "…"
}
