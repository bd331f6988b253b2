package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

// choice is a flag that takes one of a few words, in any case.
type choice struct {
	value *string
	words []string
}

func choiceVar(cmd *cobra.Command, value *string, name, shorthand, usage string, words ...string) {
	cmd.Flags().VarP(choice{value: value, words: words}, name, shorthand, usage+": "+strings.Join(words, ", "))
	completions := cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
	_ = cmd.RegisterFlagCompletionFunc(name, completions) // fails only for an unknown flag
}

func (c choice) Type() string   { return "word" }
func (c choice) String() string { return *c.value }

func (c choice) Set(text string) error {
	for _, word := range c.words {
		if strings.EqualFold(text, word) {
			*c.value = word
			return nil
		}
	}
	return fmt.Errorf("it is not one of %s", strings.Join(c.words, ", "))
}
