package main

import (
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/mitchellh/go-wordwrap"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// widthOf is that of the terminal, or else $COLUMNS, or else 80.
func widthOf(w io.Writer) int {
	const (
		narrowest = 40
		usual     = 80
	)
	width, _ := strconv.Atoi(os.Getenv("COLUMNS"))
	if file, ok := w.(*os.File); ok {
		if own, _, err := term.GetSize(int(file.Fd())); err == nil && own > 0 {
			width = own
		}
	}
	if width <= 0 {
		return usual
	}
	return max(width, narrowest)
}

// wrapHelp has the help of every command fit the terminal.
func wrapHelp(root *cobra.Command) {
	plain := root.HelpFunc()
	root.SetHelpFunc(func(cmd *cobra.Command, args []string) {
		out := cmd.OutOrStdout()
		width := widthOf(cmd.OutOrStdout())
		var text strings.Builder
		cmd.SetOut(&text)
		plain(cmd, args)
		cmd.SetOut(out)
		// A description is written with line breaks of its own.
		description, usage, _ := strings.Cut(text.String(), "\nUsage:")
		for paragraph := range strings.SplitSeq(strings.TrimSpace(description), "\n\n") {
			if !strings.Contains("\n"+paragraph, "\n\t") && !strings.Contains("\n"+paragraph, "\n ") {
				paragraph = wordwrap.WrapString(strings.ReplaceAll(paragraph, "\n", " "), uint(width))
			}
			cmd.Print(paragraph, "\n\n")
		}
		for section := range strings.SplitAfterSeq("Usage:"+usage, "\n\n") {
			wrap := wrapColumns
			if strings.HasPrefix(section, "Examples:") {
				wrap = wrapCommand
			}
			for line := range strings.Lines(section) {
				cmd.Println(wrap(strings.TrimRight(line, "\n"), width))
			}
		}
	})
}

// wrapCommand wraps a line of an example, which goes on after a backslash.
func wrapCommand(line string, width int) string {
	const (
		backslash = ` \`
		indent    = "    "
	)
	if len(line) <= width {
		return line
	}
	command := strings.TrimLeft(line, " ")
	margin := line[:len(line)-len(command)]
	wrapped := wordwrap.WrapString(command, uint(width-len(indent+backslash)))
	return margin + strings.ReplaceAll(wrapped, "\n", backslash+"\n"+indent)
}

// wrapColumns wraps the last column of a line under itself, or below the rest if
// that leaves it too little room.
func wrapColumns(line string, width int) string {
	const (
		leastRoom     = 30
		hangingIndent = "        "
	)
	if len(line) <= width {
		return line
	}
	text := strings.TrimLeft(line, " ")
	if _, last, hasColumns := strings.Cut(text, "  "); hasColumns {
		text = strings.TrimLeft(last, " ")
	}
	head := line[:len(line)-len(text)]
	indent := strings.Repeat(" ", len(head))
	if width-len(head) < leastRoom {
		head = strings.TrimRight(head, " ") + "\n" + hangingIndent
		indent = hangingIndent
	}
	return head + strings.ReplaceAll(wordwrap.WrapString(text, uint(width-len(indent))), "\n", "\n"+indent)
}
