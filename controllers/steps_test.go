package controllers

import (
	"fmt"
	"log/slog"
	"slices"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/kubernetes"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/controllers/internal/objectcache"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/worker"
	"github.com/stowroute/stowroute/solver/verify"
)

// This file has the steps that tests are made of.

func (f *fixture) plan(name string, workers int32) *v1alpha1.RoutingPlan {
	plan := testbed.Plan(f.namespace, name, 8)
	plan.Spec.Search.Workers = &workers
	return plan
}

func (f *fixture) await(object client.Object, reason string) string {
	f.Helper()
	return server.Await(f, timeout, object, reason)
}

func (f *fixture) eventually(check func() error) {
	f.Helper()
	testbed.Eventually(f, timeout, check)
}

// until refreshes an object until something holds of it.
func (f *fixture) until(object client.Object, what string, holds func() bool) {
	f.Helper()
	f.eventually(func() error {
		server.Refresh(f, object)
		if !holds() {
			return fmt.Errorf("%s: still not so: %s", object.GetName(), what)
		}
		return nil
	})
}

// job waits for the Job of a run of the plan's present spec.
func (f *fixture) job(plan *v1alpha1.RoutingPlan) *batchv1.Job {
	f.Helper()
	f.until(plan, "a run is under way", func() bool {
		current := plan.Status.Run
		return plan.Status.ObservedGeneration == plan.Generation && current != nil && current.CompletionTime == nil
	})
	job := &batchv1.Job{}
	f.eventually(func() error {
		return server.Get(f.Context(), client.ObjectKey{Namespace: f.namespace, Name: plan.Status.Run.Name}, job)
	})
	return job
}

func (f *fixture) workerAPI(job *batchv1.Job) *kubernetes.Clientset {
	account := job.Spec.Template.Spec.ServiceAccountName
	return kubernetes.NewForConfigOrDie(as("system:serviceaccount:" + f.namespace + ":" + account))
}

// work does what the Job's pods of these indexes would, with their rights.
func (f *fixture) work(job *batchv1.Job, indexes ...int) {
	f.Helper()
	for _, index := range indexes {
		must(f, worker.Run(f.Context(), worker.Config{
			ConfigMaps: f.workerAPI(job).CoreV1().ConfigMaps(f.namespace),
			Run:        job.Name,
			Index:      index,
			Log:        slog.New(slog.DiscardHandler),
		}))
	}
}

// solve takes a plan that has been applied to Solved.
func (f *fixture) solve(plan *v1alpha1.RoutingPlan) *batchv1.Job {
	f.Helper()
	job := f.job(plan)
	for index := range int(*job.Spec.Completions) {
		f.work(job, index)
	}
	f.solved(plan)
	return job
}

func (f *fixture) files() spec.Files {
	return clients{apiReader: server}.filesIn(f.Context(), f.namespace)
}

func (f *fixture) resolve(plan *v1alpha1.RoutingPlan) *spec.Input {
	f.Helper()
	input, err := spec.Resolve(&plan.Spec, f.files())
	must(f, err)
	return input
}

func (f *fixture) solved(plan *v1alpha1.RoutingPlan) {
	f.Helper()
	f.await(plan, v1alpha1.ReasonSolved)
	input := f.resolve(plan)
	whole, err := run.Whole(plan.Status.Solution, f.files())
	must(f, err)
	solution, err := convert.ModelSolution(whole)
	must(f, err)
	checker, err := verify.New(input.Problem)
	must(f, err)
	must(f, checker.Solution(solution))
	if whole.InputHash != input.Hash || whole.ProblemHash != input.ProblemHash || whole.Outdated {
		f.Fatalf("the solution is of input %s, not %s", whole.InputHash, input.Hash)
	}
}

func (f *fixture) result(job *batchv1.Job, index int) (*corev1.ConfigMap, *run.Result) {
	stored := f.configMap(run.ResultName(job.Name, index))
	server.Refresh(f, stored)
	result, _ := run.ReadResult(stored)
	return stored, result
}

// children lists the kinds and names of what the operator has made.
func (f *fixture) children() (names []string) {
	for _, kind := range append(slices.Clone(objectcache.MetadataKinds), objectcache.JobKind) {
		list := &metav1.PartialObjectMetadataList{}
		list.SetGroupVersionKind(kind)
		ours := client.MatchingLabels{run.LabelManagedBy: run.ManagedBy}
		must(f, server.List(f.Context(), list, client.InNamespace(f.namespace), ours))
		for _, item := range list.Items {
			names = append(names, kind.Kind+"/"+item.Name)
		}
	}
	return names
}

func (f *fixture) awaitNo(part string) {
	f.Helper()
	f.eventually(func() error {
		if left := strings.Join(f.children(), " "); strings.Contains(left, part) {
			return fmt.Errorf("%s is still among %s", part, left)
		}
		return nil
	})
}

func (f *fixture) awaitEvent(reason, text string) {
	f.Helper()
	f.eventually(func() error {
		var events corev1.EventList
		must(f, server.List(f.Context(), &events, client.InNamespace(f.namespace)))
		isWanted := func(e corev1.Event) bool { return e.Reason == reason && strings.Contains(e.Message, text) }
		if !slices.ContainsFunc(events.Items, isWanted) {
			return fmt.Errorf("no %s event with %q among %d", reason, text, len(events.Items))
		}
		return nil
	})
}

// pod stands in for the Job controller and a kubelet. That the template makes a
// pod here also shows that it passes Pod Security restricted.
func (f *fixture) pod(job *batchv1.Job, phase corev1.PodPhase, worker corev1.ContainerState) *corev1.Pod {
	pod := &corev1.Pod{ObjectMeta: job.Spec.Template.ObjectMeta, Spec: job.Spec.Template.Spec}
	pod.GenerateName = job.Name
	pod.Namespace = f.namespace
	pod.Spec.NodeName = "node"
	pod.OwnerReferences = []metav1.OwnerReference{*metav1.NewControllerRef(job, objectcache.JobKind)}
	server.Add(f, pod)
	pod.Status = corev1.PodStatus{
		Phase:             phase,
		ContainerStatuses: []corev1.ContainerStatus{{Name: workerContainer, State: worker}},
	}
	must(f, server.Status().Update(f.Context(), pod))
	return pod
}

// replaced waits for another Job of the same run.
func (f *fixture) replaced(plan *v1alpha1.RoutingPlan, job *batchv1.Job) {
	f.Helper()
	f.eventually(func() error {
		if next := f.job(plan); next.UID == job.UID || next.Name != job.Name {
			return fmt.Errorf("the Job %s is not replaced within its run", job.Name)
		}
		return nil
	})
}

// setJobStatus stands in for the Job controller.
func (f *fixture) setJobStatus(job *batchv1.Job, change func(*batchv1.JobStatus)) {
	server.Refresh(f, job)
	if job.Status.StartTime == nil {
		job.Status.StartTime = new(metav1.Now())
	}
	change(&job.Status)
	must(f, server.Status().Update(f.Context(), job))
}

const workerContainer = job.WorkerContainer

// runLabels are those of the children of a plan's run.
func runLabels(plan *v1alpha1.RoutingPlan) map[string]string {
	return job.Labels(plan, plan.Status.Run.Name)
}

func (f *fixture) sizeOfRun(plan *v1alpha1.RoutingPlan) job.Size { return job.SizeOf(f.resolve(plan)) }

// awaitSaying waits for a reason, whose message must have a text.
func (f *fixture) awaitSaying(object client.Object, reason, text string) {
	f.Helper()
	testbed.Contains(f, f.await(object, reason), text)
}

func (f *fixture) named(name string) metav1.ObjectMeta {
	return metav1.ObjectMeta{Namespace: f.namespace, Name: name}
}

// configMap gives one of the test's namespace that has only its name.
func (f *fixture) configMap(name string) *corev1.ConfigMap {
	return &corev1.ConfigMap{ObjectMeta: f.named(name)}
}

func workerRunning() corev1.ContainerState {
	return corev1.ContainerState{Running: &corev1.ContainerStateRunning{}}
}

func waitingFor(reason string) corev1.ContainerState {
	return corev1.ContainerState{Waiting: &corev1.ContainerStateWaiting{Reason: reason}}
}

func terminated(end corev1.ContainerStateTerminated) corev1.ContainerState {
	return corev1.ContainerState{Terminated: &end}
}
