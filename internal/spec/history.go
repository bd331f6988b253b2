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
	r.note(r.input.NotesOnHistory()...)
	parts := []v1alpha1.Source{*history.From}
	return r.read("spec.uncertainty.history.from", parts, func(data []byte, options format.Options) error {
		days, err := ReadHistory(data, instance, options)
		*history = convert.HistoryOf(days)
		return err
	})
}

// NotesOnHistory warns one who gives a plan both products and the file of a history that the two are not joined.
func (in *Input) NotesOnHistory() []string {
	if in.tables.products == nil {
		return nil
	}
	return []string{"the products do not bear on the history, which says only who ordered; " +
		"on each of its days a customer has the goods of the plan"}
}

// ReadHistory reads the file of a history, for the customers of an instance.
func ReadHistory(data []byte, instance *v1alpha1.Instance, options format.Options) ([]model.Day, error) {
	names := make([]string, len(instance.Customers))
	for i := range instance.Customers {
		names[i] = string(instance.Customers[i].Name)
		options.Numbers = append(options.Numbers, instance.Customers[i].Number)
	}
	options.Plan = &format.Plan{Customers: convert.ModelCustomers(instance.Customers)}
	return format.ReadHistory(data, names, options)
}

// dropFormerCustomers passes over the names in inline days that are no customer's. It
// leaves a history that names no customer at all for validation to refuse.
func (r *planResolver) dropFormerCustomers(days []v1alpha1.Day, instance *v1alpha1.Instance) {
	directory := directoryOf(instance.Customers)
	isFormer := map[v1alpha1.Name]bool{}
	var former []string
	for _, day := range days {
		for _, name := range day.Present {
			if _, seen := isFormer[name]; seen {
				continue
			}
			index, _ := directory.Find(&model.Customer{Name: string(name)})
			isFormer[name] = index < 0
			if index < 0 {
				former = append(former, string(name))
			}
		}
	}
	if len(former) == 0 || len(former) == len(isFormer) {
		return
	}
	for i := range days {
		days[i].Present = slices.DeleteFunc(days[i].Present, func(name v1alpha1.Name) bool { return isFormer[name] })
	}
	r.note("the history's names that are no customers of this plan are passed over: " + phrase.Names(former))
}
