package controllers

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/kubernetes"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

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

var (
	server *testbed.Server
	must   = testbed.Must
)

const timeout = time.Minute

func TestMain(m *testing.M) { testbed.Main(m, &server) }

// A fixture is one test's namespace, with an operator of its own that has just the
// rights of the generated roles.
type fixture struct {
	*testing.T
	namespace   string
	options     Options
	runner      *runner // of the latest operator
	stop        func()
	clockOffset atomic.Int64 // of the operator's clock
	frozen      atomic.Pointer[time.Time]

	writes atomic.Int64
	// fault, if set before the operator starts, is asked after each write.
	fault func(write int64) error
	// beforeWrite, likewise, is called before each write of a status.
	beforeWrite func(client.Object)
	jobs        sync.Map // the names of the Jobs that were created, to how often
}

func newFixture(t *testing.T) *fixture {
	t.Parallel()
	f := &fixture{T: t, namespace: server.Namespace(t)}
	f.options = Options{Namespace: f.namespace, WatchNamespaces: []string{f.namespace}, WorkerImage: "localhost/stowroute:test", Retention: time.Hour}
	f.grantRolesIn(f.namespace)
	return f
}

func (f *fixture) grantRolesIn(namespace string) {
	for _, name := range []string{"role.yaml", "leader.yaml"} {
		var role rbacv1.Role
		content, err := os.ReadFile(testbed.Path("config", "rbac", name))
		must(f, err)
		must(f, yaml.Unmarshal(content, &role))
		meta := metav1.ObjectMeta{Namespace: namespace, Name: role.Name}
		server.Add(f, &rbacv1.Role{ObjectMeta: meta, Rules: role.Rules}, &rbacv1.RoleBinding{
			ObjectMeta: meta, RoleRef: rbacv1.RoleRef{Kind: "Role", Name: role.Name}, Subjects: []rbacv1.Subject{{Kind: "User", Name: f.namespace}},
		})
	}
}

func running(t *testing.T) *fixture {
	f := newFixture(t)
	f.start()
	return f
}

func as(user string) *rest.Config {
	config := rest.CopyConfig(server.Config)
	config.Impersonate.UserName = user
	return config
}

func (f *fixture) start() clients {
	mgr, err := newManager(as(f.namespace), f.options)
	must(f, err)
	c := newClients(mgr)
	c.Client, c.clock = counted{c.Client, f, f.fault}, f
	ctx, cancel := context.WithCancel(f.Context())
	f.runner, err = setUp(ctx, mgr, c, f.options)
	must(f, err)
	ended := make(chan error)
	go func() { ended <- mgr.Start(ctx) }()
	f.stop = sync.OnceFunc(func() {
		cancel()
		if err := <-ended; err != nil && !strings.Contains(err.Error(), "leader election lost") {
			f.Error(err)
		}
	})
	f.Cleanup(f.stop)
	mgr.GetCache().WaitForCacheSync(ctx)
	return c
}

func (f *fixture) Now() time.Time {
	if stopped := f.frozen.Load(); stopped != nil {
		return *stopped
	}
	return time.Now().Add(time.Duration(f.clockOffset.Load()))
}

func (f *fixture) Since(t time.Time) time.Duration { return f.Now().Sub(t) }

// advanceClock moves the operator's clock on, and has it look at the plan.
func (f *fixture) advanceClock(d time.Duration, plan *v1alpha1.RoutingPlan) {
	f.clockOffset.Add(int64(d))
	server.Edit(f, plan, func() { plan.Labels = map[string]string{"touched": fmt.Sprint(f.clockOffset.Load())} })
}

// counted sees every write of the operator.
type counted struct {
	client.Client
	fixture *fixture
	fault   func(int64) error
}

func (c counted) wrote(err error) error {
	if err != nil {
		return err
	}
	if n := c.fixture.writes.Add(1); c.fault != nil {
		return c.fault(n)
	}
	return nil
}

func (c counted) Create(ctx context.Context, object client.Object, options ...client.CreateOption) error {
	err := c.Client.Create(ctx, object, options...)
	if _, isJob := object.(*batchv1.Job); isJob && err == nil {
		count, _ := c.fixture.jobs.LoadOrStore(object.GetName(), new(atomic.Int64))
		count.(*atomic.Int64).Add(1)
	}
	return c.wrote(err)
}

func (c counted) Delete(ctx context.Context, object client.Object, options ...client.DeleteOption) error {
	return c.wrote(c.Client.Delete(ctx, object, options...))
}

func (c counted) Status() client.SubResourceWriter { return countedStatus{c.Client.Status(), c} }

type countedStatus struct {
	client.SubResourceWriter
	counted counted
}

func (c countedStatus) Update(ctx context.Context, object client.Object, options ...client.SubResourceUpdateOption) error {
	if before := c.counted.fixture.beforeWrite; before != nil {
		before(object)
	}
	return c.counted.wrote(c.SubResourceWriter.Update(ctx, object, options...))
}

func (f *fixture) jobsMade() (total int64) {
	for _, count := range f.jobs.Range {
		total += count.(*atomic.Int64).Load()
	}
	return total
}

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
		if server.Refresh(f, object); !holds() {
			return fmt.Errorf("%s: still not so: %s", object.GetName(), what)
		}
		return nil
	})
}

// job waits for the Job of a run of the plan's present spec.
func (f *fixture) job(plan *v1alpha1.RoutingPlan) *batchv1.Job {
	f.Helper()
	f.until(plan, "a run is under way", func() bool {
		return plan.Status.ObservedGeneration == plan.Generation && plan.Status.Run != nil && plan.Status.Run.CompletionTime == nil
	})
	job := &batchv1.Job{}
	f.eventually(func() error {
		return server.Get(f.Context(), client.ObjectKey{Namespace: f.namespace, Name: plan.Status.Run.Name}, job)
	})
	return job
}

func (f *fixture) workerAPI(job *batchv1.Job) *kubernetes.Clientset {
	return kubernetes.NewForConfigOrDie(as("system:serviceaccount:" + f.namespace + ":" + job.Spec.Template.Spec.ServiceAccountName))
}

// work does what the Job's pods of these indexes would, with their rights.
func (f *fixture) work(job *batchv1.Job, indexes ...int) {
	f.Helper()
	for _, index := range indexes {
		must(f, worker.Run(f.Context(), worker.Config{
			ConfigMaps: f.workerAPI(job).CoreV1().ConfigMaps(f.namespace), Run: job.Name, Index: index, Log: slog.New(slog.DiscardHandler),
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
	stored := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Namespace: f.namespace, Name: run.ResultName(job.Name, index)}}
	server.Refresh(f, stored)
	result, _ := run.ReadResult(stored)
	return stored, result
}

// children lists the kinds and names of what the operator has made.
func (f *fixture) children() (names []string) {
	for _, kind := range append(slices.Clone(objectcache.MetadataKinds), objectcache.JobKind) {
		list := &metav1.PartialObjectMetadataList{}
		list.SetGroupVersionKind(kind)
		must(f, server.List(f.Context(), list, client.InNamespace(f.namespace), client.MatchingLabels{run.LabelManagedBy: run.ManagedBy}))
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
		if !slices.ContainsFunc(events.Items, func(e corev1.Event) bool { return e.Reason == reason && strings.Contains(e.Message, text) }) {
			return fmt.Errorf("no %s event with %q among %d", reason, text, len(events.Items))
		}
		return nil
	})
}

// pod stands in for the Job controller and a kubelet. That the template makes a
// pod here also shows that it passes Pod Security restricted.
func (f *fixture) pod(job *batchv1.Job, phase corev1.PodPhase, worker corev1.ContainerState) *corev1.Pod {
	pod := &corev1.Pod{ObjectMeta: job.Spec.Template.ObjectMeta, Spec: job.Spec.Template.Spec}
	pod.GenerateName, pod.Namespace, pod.Spec.NodeName = job.Name, f.namespace, "node"
	pod.OwnerReferences = []metav1.OwnerReference{*metav1.NewControllerRef(job, objectcache.JobKind)}
	server.Add(f, pod)
	pod.Status = corev1.PodStatus{Phase: phase, ContainerStatuses: []corev1.ContainerStatus{{Name: workerContainer, State: worker}}}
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
