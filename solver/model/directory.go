package model

import (
	"strings"

	"github.com/stowroute/stowroute/solver/internal/identity"
)

// Directory finds the customers of an instance by name and number. It is built once for many look-ups, and is safe
// for concurrent use.
type Directory struct {
	customers []Customer
	index     *identity.Index
}

// Directory prepares look-ups among the instance's customers, which need not be valid. They must not change
// afterwards.
func (in *Instance) Directory() *Directory {
	return &Directory{customers: in.Customers, index: identity.NewIndex(identitiesOf(in.Customers))}
}

// Find gives the index of the customer who has the name of c, or -1.
//
// If nobody has that very name, nearMiss is that of a customer who may have been meant: it differs only by letter
// case, accents, spaces or punctuation, and neither a number nor a location shows c to be someone else.
func (d *Directory) Find(c *Customer) (index int, nearMiss string) {
	wanted := c.identity()
	switch verdict := d.index.Named(&wanted); verdict.Outcome {
	case identity.Found:
		return verdict.Customers[0], ""
	case identity.NearMiss:
		return -1, d.customers[verdict.Customers[0]].Name
	}
	return -1, ""
}

// Mentioned gives the indexes of the customers that a row of a history stands for, in rising order. It goes by the
// number where both have one. A name may differ in letter case and spacing, and "Ash" stands for both
// "Ash (north)" and "Ash (south)" unless a customer has that name. A number that customers of different names share
// stands for none of them alone.
func (d *Directory) Mentioned(name, number string) []int {
	verdict := d.index.Mentioned(name, number)
	if verdict.Outcome == identity.Ambiguous {
		return nil
	}
	return append([]int(nil), verdict.Customers...)
}

// NearMiss is the name of a customer that differs from the given one only by
// letter case, accents, spaces or punctuation. It is empty if there is none.
func (in *Instance) NearMiss(name string) string {
	verdict := in.Directory().index.NearMiss(&identity.Customer{Name: name})
	if verdict.Outcome == identity.Nobody {
		return ""
	}
	return in.Customers[verdict.Customers[0]].Name
}

func identitiesOf(customers []Customer) []identity.Customer {
	identities := make([]identity.Customer, len(customers))
	for i := range customers {
		identities[i] = customers[i].identity()
	}
	return identities
}

func (c *Customer) identity() identity.Customer {
	return identity.Customer{
		Name:    c.Name,
		Number:  c.Number,
		Address: c.Details["address"],
		Labels:  c.labels(),
		Point:   (*identity.Point)(c.Point),
		Geo:     (*identity.Geo)(c.Geo),
		Window:  (*identity.Window)(c.Window),
	}
}

// labels are what a table's reader may have put in brackets after the name, to tell two stops apart: the number,
// address, order or window. A name that does not end in brackets needs none.
func (c *Customer) labels() []string {
	if !strings.HasSuffix(c.Name, ")") {
		return nil
	}
	labels := []string{c.Number, c.Details["address"], c.Details["order"]}
	for _, w := range c.AllWindows() {
		labels = append(labels, FormatClock(w.Open)+"-"+FormatClock(w.Close), "from "+FormatClock(w.Open))
	}
	return labels
}
