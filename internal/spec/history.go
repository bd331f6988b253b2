package spec

import (
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// readHistory puts the days of a history inline, with only the instance's customers. The history may be nil.
func (r *planResolver) readHistory(history *v1alpha1.History, instance *v1alpha1.Instance) error {
	switch {
	case history == nil:
		return nil
	case history.From == nil:
		r.dropFormerCustomers(history.Days, instance)
		return nil
	case history.Days != nil:
		return invalid("spec.uncertainty.history", "give either days or from, not both")
	}
	parts := []v1alpha1.Source{*history.From}
	return r.read("spec.uncertainty.history.from", parts, func(data []byte, options format.Options) error {
		days, err := ReadHistory(data, instance, options)
		*history = convert.HistoryOf(days)
		return err
	})
}

// ReadHistory reads the file of a history, for the customers of an instance.
func ReadHistory(data []byte, instance *v1alpha1.Instance, options format.Options) ([]model.Day, error) {
	names := make([]string, len(instance.Customers))
	for i := range instance.Customers {
		names[i] = string(instance.Customers[i].Name)
		options.Numbers = append(options.Numbers, instance.Customers[i].Number)
	}
	return format.ReadHistory(data, names, options)
}

// dropFormerCustomers passes over the names in inline days that are no customer's. It
// leaves a history that names no customer at all for validation to refuse.
func (r *planResolver) dropFormerCustomers(days []v1alpha1.Day, instance *v1alpha1.Instance) {
	known := map[v1alpha1.Name]bool{}
	for i := range instance.Customers {
		known[instance.Customers[i].Name] = true
	}
	if !slices.ContainsFunc(days, func(day v1alpha1.Day) bool {
		return slices.ContainsFunc(day.Present, func(name v1alpha1.Name) bool { return known[name] })
	}) {
		return
	}
	var former []string
	for i := range days {
		days[i].Present = slices.DeleteFunc(days[i].Present, func(name v1alpha1.Name) bool {
			isCustomer, seen := known[name]
			if !seen {
				former, known[name] = append(former, string(name)), false
			}
			return !isCustomer
		})
	}
	if former != nil {
		r.note("the history's names that are no customers of this plan are passed over: " + phrase.Names(former))
	}
}
