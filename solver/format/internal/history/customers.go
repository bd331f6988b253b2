package history

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// customers finds the plan's customers through the model's directory.
type customers struct {
	names     []string
	directory *model.Directory
	// numbers have no zeros in front.
	numbers []string
	// unpadded has the same customers with no zeros in front of any number. A history may be from another system than
	// the plan, which pads even numbers with letters, such as A1.
	unpadded *model.Directory
}

func newCustomers(names, numbers []string) *customers {
	asGiven := model.Instance{Customers: make([]model.Customer, len(names))}
	unpadded := model.Instance{Customers: make([]model.Customer, len(names))}
	unpaddedNumbers := make([]string, len(names))
	for i, name := range names {
		number := ""
		if i < len(numbers) {
			number = numbers[i]
		}
		asGiven.Customers[i] = model.Customer{Name: name, Number: number}
		unpaddedNumbers[i] = unpad(number)
		unpadded.Customers[i] = model.Customer{Name: name, Number: unpaddedNumbers[i]}
	}
	return &customers{
		names:     names,
		numbers:   unpaddedNumbers,
		directory: asGiven.Directory(),
		unpadded:  unpadded.Directory(),
	}
}

func unpad(number string) string { return strings.TrimLeft(number, "0") }

// has reports whether a customer has just this name.
func (cs *customers) has(name string) bool {
	return slices.Equal(cs.mentioned(name, ""), []string{name})
}

// mentioned gives the names of those whom a row or a heading stands for.
func (cs *customers) mentioned(name, number string) []string {
	indexes := cs.indexesOf(name, number)
	names := make([]string, len(indexes))
	for i, index := range indexes {
		names[i] = cs.names[index]
	}
	return names
}

func (cs *customers) indexesOf(name, number string) []int {
	if indexes := cs.directory.Mentioned(name, number); len(indexes) > 0 {
		return indexes
	}
	return cs.unpadded.Mentioned(name, unpad(cmp.Or(number, name)))
}

// preferNumber gives those of some customers who have a number, or all of them if none has.
func (cs *customers) preferNumber(indexes []int, number string) []int {
	number = unpad(number)
	hasAnother := func(index int) bool { return cs.numbers[index] != number }
	if numbered := slices.DeleteFunc(slices.Clone(indexes), hasAnother); number != "" && len(numbered) > 0 {
		return numbered
	}
	return indexes
}
