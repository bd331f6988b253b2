package local

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// Resolve reads a plan's files and checks it, as the operator would.
func (w *Workspace) Resolve(plan *v1alpha1.RoutingPlan) (*spec.Input, error) {
	input, err := withPlacesFilled(w, func() (*spec.Input, error) {
		return spec.Resolve(&plan.Spec, w.files(plan.Namespace, spec.Sources(&plan.Spec)...))
	})
	hint := ""
	if w.isLoose(plan.Spec.Instance.From) {
		hint = flagFor(err)
	}
	return input, w.explain(err, planLabel(plan), hint)
}

// A resolvedPlan is a plan with its input.
type resolvedPlan struct {
	*v1alpha1.RoutingPlan
	input *spec.Input
}

func (w *Workspace) resolveDay(
	ctx context.Context, d *v1alpha1.Dispatch, plan resolvedPlan, standing spec.Standing,
) (*spec.Input, error) {
	sources := append(spec.DispatchSources(&d.Spec), spec.Sources(&plan.Spec)...)
	today, err := withPlacesFilled(w, func() (*spec.Input, error) {
		return plan.input.ResolveDay(ctx, &d.Spec, standing, w.files(plan.Namespace, sources...))
	})
	return today, w.explain(err, dispatchLabel(d), "")
}

// checkAll finds the faults of every plan and dispatch, and gives the input of each plan.
// It tells the notes on plans and on dispatches apart.
func (w *Workspace) checkAll(
	ctx context.Context, planNote, dayNote func(string),
) (map[*v1alpha1.RoutingPlan]resolvedPlan, error) {
	if len(w.Plans) == 0 {
		return nil, Faultf("there is no RoutingPlan to solve")
	}
	resolved := map[*v1alpha1.RoutingPlan]resolvedPlan{}
	for _, plan := range w.Plans {
		input, err := w.Resolve(plan)
		if err != nil {
			return nil, err
		}
		resolved[plan] = resolvedPlan{RoutingPlan: plan, input: input}
		for _, text := range input.Notes {
			planNote(text)
		}
	}
	for _, d := range w.Dispatches {
		plan := w.planOf(d)
		if plan == nil {
			return nil, Faultf("%s: spec.plan: there is no RoutingPlan %q in the input", dispatchLabel(d), d.Spec.Plan)
		}
		if err := w.checkDay(ctx, d, resolved[plan], dayNote); err != nil {
			return nil, err
		}
	}
	return resolved, w.Unused()
}

// checkDay finds a Dispatch's faults before its plan is solved, and puts its
// files inline. Its status keeps the notes on them.
func (w *Workspace) checkDay(ctx context.Context, d *v1alpha1.Dispatch, plan resolvedPlan, note func(string)) error {
	if !spec.NeedsSearch(&d.Spec) {
		_, err := plan.input.Presence(&d.Spec)
		return w.explain(err, dispatchLabel(d), "")
	}
	today, err := w.resolveDay(ctx, d, plan, spec.Standing{})
	if err != nil {
		return err
	}
	for _, text := range today.Notes {
		note(text)
	}
	d.Spec = today.Day.Dispatch
	d.Status.Notes = today.Notes
	return nil
}

// withPlacesFilled reads something. If the address book lacks some places, it has them looked up, and reads again.
func withPlacesFilled[T any](w *Workspace, read func() (T, error)) (T, error) {
	ctx := cmp.Or(w.graced, context.Background())
	result, err := readUntil(ctx, read)
	refusal, ok := errors.AsType[*format.Error](err)
	if !ok || w.FillPlaces == nil || len(refusal.UnknownAddresses()) == 0 {
		return result, err
	}
	began := time.Now()
	err = w.FillPlaces(refusal.UnknownAddresses())
	w.filling += time.Since(began)
	if err != nil {
		return result, err
	}
	return readUntil(ctx, read)
}

// OnGlobe reports whether a plan has latitudes and longitudes.
func (w *Workspace) OnGlobe(plan *v1alpha1.RoutingPlan) (bool, error) {
	instance := &plan.Spec.Instance
	if instance.Depot.Lat != nil && !w.isLoose(instance.From) {
		return true, nil
	}
	onGlobe, err := withPlacesFilled(w, func() (bool, error) {
		return spec.OnGlobe(&plan.Spec, w.files(plan.Namespace, spec.Sources(&plan.Spec)...))
	})
	return onGlobe, w.explain(err, planLabel(plan), "")
}

// History reads a file of who ordered on each past day of a plan.
func (w *Workspace) History(plan *v1alpha1.RoutingPlan, file v1alpha1.Source, note func(string)) ([]model.Day, error) {
	input, err := w.Resolve(plan)
	if err != nil {
		return nil, err
	}
	for _, text := range input.NotesOnHistory() {
		note(text)
	}
	name := displayName(file.ConfigMap)
	options := convert.ReadingOptions(file)
	options.Note = func(text string) { note(name + ": " + text) }
	days, err := spec.ReadHistory(w.loose[file.ConfigMap], &input.Spec.Instance, options)
	if err != nil {
		return nil, Faultf("%s: %w", name, err)
	}
	return days, nil
}

// Stops reads the stops of a file of orders that have no place of their own.
func (w *Workspace) Stops(file v1alpha1.Source, note func(string)) ([]format.Place, error) {
	name := displayName(file.ConfigMap)
	options := convert.ReadingOptions(file)
	options.Note = func(text string) { note(name + ": " + text) }
	stops, err := format.ReadStops(w.loose[file.ConfigMap], options)
	if err != nil {
		return nil, Faultf("%s: %w", name, err)
	}
	return stops, nil
}
