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
	// byNumber has the customers of each number, with no zeros in front.
	byNumber map[string][]int
	// unpadded has the same customers with no zeros in front of any number. A history may be from another system than
	// the plan, which pads even numbers with letters, such as A1.
	unpadded *model.Directory
}

func newCustomers(names, numbers []string) *customers {
	asGiven := model.Instance{Customers: make([]model.Customer, len(names))}
	unpadded := model.Instance{Customers: make([]model.Customer, len(names))}
	byNumber := map[string][]int{}
	for i, name := range names {
		number := ""
		if i < len(numbers) {
			number = numbers[i]
		}
		asGiven.Customers[i] = model.Customer{Name: name, Number: number}
		unpadded.Customers[i] = model.Customer{Name: name, Number: unpad(number)}
		if unpad(number) != "" {
			byNumber[unpad(number)] = append(byNumber[unpad(number)], i)
		}
	}
	return &customers{
		names:     names,
		byNumber:  byNumber,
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

// conflict says so if a row's number is that of one customer, and its name that of another. The customers that the
// name alone stands for are in rising order.
func (cs *customers) conflict(name, number string, numbered, named []int) string {
	if len(numbered) == 0 || len(named) == 0 || len(among(numbered, named)) > 0 {
		return ""
	}
	if _, refusal := cs.directory.Match([]model.Customer{{Name: name, Number: number}}); refusal != nil {
		return refusal.Message
	}
	return ""
}

// withNumber gives those of some customers who have a number. The customers are in rising order.
func (cs *customers) withNumber(indexes []int, number string) []int {
	return among(cs.byNumber[unpad(number)], indexes)
}

// among gives those of a few indexes that are also in a list in rising order.
func among(few, list []int) []int {
	return slices.DeleteFunc(slices.Clone(few), func(index int) bool {
		_, isListed := slices.BinarySearch(list, index)
		return !isListed
	})
}
