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

const patience = time.Minute

func TestMain(m *testing.M) { testbed.Main(m, &server) }

// A site is one test's namespace, with an operator of its own that has just the
// rights of the generated roles.
type site struct {
	*testing.T
	namespace string
	options   Options
	stop      func()
	ahead     atomic.Int64 // of the operator's clock
	frozen    atomic.Pointer[time.Time]

	writes atomic.Int64
	// fault, if set before the operator starts, is asked after each write.
	fault func(write int64) error
	jobs  sync.Map // the names of the Jobs that were created, to how often
}

func newSite(t *testing.T) *site {
	t.Parallel()
	s := &site{T: t, namespace: server.Namespace(t)}
	s.options = Options{Namespace: s.namespace, WatchNamespaces: []string{s.namespace}, WorkerImage: "localhost/stowroute:test", Retention: time.Hour}
	for _, name := range []string{"role.yaml", "leader.yaml"} {
		var role rbacv1.Role
		content, err := os.ReadFile(testbed.Path("config", "rbac", name))
		must(t, err)
		must(t, yaml.Unmarshal(content, &role))
		meta := metav1.ObjectMeta{Namespace: s.namespace, Name: role.Name}
		server.Add(t, &rbacv1.Role{ObjectMeta: meta, Rules: role.Rules}, &rbacv1.RoleBinding{
			ObjectMeta: meta, RoleRef: rbacv1.RoleRef{Kind: "Role", Name: role.Name}, Subjects: []rbacv1.Subject{{Kind: "User", Name: s.namespace}},
		})
	}
	return s
}

func running(t *testing.T) *site {
	s := newSite(t)
	s.start()
	return s
}

func as(user string) *rest.Config {
	config := rest.CopyConfig(server.Config)
	config.Impersonate.UserName = user
	return config
}

func (s *site) start() kit {
	mgr, err := newManager(as(s.namespace), s.options)
	must(s, err)
	k := newKit(mgr)
	k.Client, k.clock = counted{k.Client, s, s.fault}, s
	ctx, cancel := context.WithCancel(s.Context())
	must(s, setUp(ctx, mgr, k, s.options))
	ended := make(chan error)
	go func() { ended <- mgr.Start(ctx) }()
	s.stop = sync.OnceFunc(func() {
		cancel()
		if err := <-ended; err != nil && !strings.Contains(err.Error(), "leader election lost") {
			s.Error(err)
		}
	})
	s.Cleanup(s.stop)
	mgr.GetCache().WaitForCacheSync(ctx)
	return k
}

func (s *site) Now() time.Time {
	if stopped := s.frozen.Load(); stopped != nil {
		return *stopped
	}
	return time.Now().Add(time.Duration(s.ahead.Load()))
}

func (s *site) Since(t time.Time) time.Duration { return s.Now().Sub(t) }

// pass moves the operator's clock on, and has it look at the plan.
func (s *site) pass(d time.Duration, plan *v1alpha1.RoutingPlan) {
	s.ahead.Add(int64(d))
	server.Edit(s, plan, func() { plan.Labels = map[string]string{"touched": fmt.Sprint(s.ahead.Load())} })
}

// counted sees every write of the operator.
type counted struct {
	client.Client
	site  *site
	fault func(int64) error
}

func (c counted) wrote(err error) error {
	if err != nil {
		return err
	}
	if n := c.site.writes.Add(1); c.fault != nil {
		return c.fault(n)
	}
	return nil
}

func (c counted) Create(ctx context.Context, object client.Object, options ...client.CreateOption) error {
	err := c.Client.Create(ctx, object, options...)
	if _, isJob := object.(*batchv1.Job); isJob && err == nil {
		count, _ := c.site.jobs.LoadOrStore(object.GetName(), new(atomic.Int64))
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
	return c.counted.wrote(c.SubResourceWriter.Update(ctx, object, options...))
}

func (s *site) jobsMade() (total int64) {
	for _, count := range s.jobs.Range {
		total += count.(*atomic.Int64).Load()
	}
	return total
}

func (s *site) plan(name string, workers int32) *v1alpha1.RoutingPlan {
	plan := testbed.Plan(s.namespace, name, 8)
	plan.Spec.Search.Workers = &workers
	return plan
}

func (s *site) await(object client.Object, reason string) string {
	s.Helper()
	return server.Await(s, patience, object, reason)
}

func (s *site) eventually(check func() error) {
	s.Helper()
	testbed.Eventually(s, patience, check)
}

// until refreshes an object until something holds of it.
func (s *site) until(object client.Object, what string, holds func() bool) {
	s.Helper()
	s.eventually(func() error {
		if server.Refresh(s, object); !holds() {
			return fmt.Errorf("%s: still not so: %s", object.GetName(), what)
		}
		return nil
	})
}

// job waits for the Job of a run of the plan's present spec.
func (s *site) job(plan *v1alpha1.RoutingPlan) *batchv1.Job {
	s.Helper()
	s.until(plan, "a run is under way", func() bool {
		return plan.Status.ObservedGeneration == plan.Generation && plan.Status.Run != nil && plan.Status.Run.CompletionTime == nil
	})
	job := &batchv1.Job{}
	s.eventually(func() error {
		return server.Get(s.Context(), client.ObjectKey{Namespace: s.namespace, Name: plan.Status.Run.Name}, job)
	})
	return job
}

func (s *site) workerAPI(job *batchv1.Job) *kubernetes.Clientset {
	return kubernetes.NewForConfigOrDie(as("system:serviceaccount:" + s.namespace + ":" + job.Spec.Template.Spec.ServiceAccountName))
}

// work does what the Job's pods of these indexes would, with their rights.
func (s *site) work(job *batchv1.Job, indexes ...int) {
	s.Helper()
	for _, index := range indexes {
		must(s, worker.Run(s.Context(), worker.Config{
			ConfigMaps: s.workerAPI(job).CoreV1().ConfigMaps(s.namespace), Run: job.Name, Index: index, Log: slog.New(slog.DiscardHandler),
		}))
	}
}

// solve takes a plan that has been applied to Solved.
func (s *site) solve(plan *v1alpha1.RoutingPlan) *batchv1.Job {
	s.Helper()
	job := s.job(plan)
	for index := range int(*job.Spec.Completions) {
		s.work(job, index)
	}
	s.solved(plan)
	return job
}

func (s *site) solved(plan *v1alpha1.RoutingPlan) {
	s.Helper()
	s.await(plan, v1alpha1.ReasonSolved)
	files := kit{live: server}.files(s.Context(), s.namespace)
	input, err := spec.Resolve(&plan.Spec, files)
	must(s, err)
	whole, err := run.Whole(plan.Status.Solution, files)
	must(s, err)
	solution, err := spec.ModelSolution(whole)
	must(s, err)
	checker, err := verify.New(input.Problem)
	must(s, err)
	must(s, checker.Solution(solution))
	if whole.InputHash != input.Hash || whole.Outdated {
		s.Fatalf("the solution is of input %s, not %s", whole.InputHash, input.Hash)
	}
}

func (s *site) result(job *batchv1.Job, index int) (*corev1.ConfigMap, *run.Result) {
	stored := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Namespace: s.namespace, Name: run.ResultName(job.Name, index)}}
	server.Refresh(s, stored)
	result, _ := run.ReadResult(stored)
	return stored, result
}

// children lists the kinds and names of what the operator has made.
func (s *site) children() (names []string) {
	for _, kind := range append(slices.Clone(metadataKinds), jobKind) {
		list := &metav1.PartialObjectMetadataList{}
		list.SetGroupVersionKind(kind)
		must(s, server.List(s.Context(), list, client.InNamespace(s.namespace), client.MatchingLabels{run.LabelManagedBy: run.ManagedBy}))
		for _, item := range list.Items {
			names = append(names, kind.Kind+"/"+item.Name)
		}
	}
	return names
}

func (s *site) awaitNo(part string) {
	s.Helper()
	s.eventually(func() error {
		if left := strings.Join(s.children(), " "); strings.Contains(left, part) {
			return fmt.Errorf("%s is still among %s", part, left)
		}
		return nil
	})
}

func (s *site) awaitEvent(reason, text string) {
	s.Helper()
	s.eventually(func() error {
		var events corev1.EventList
		must(s, server.List(s.Context(), &events, client.InNamespace(s.namespace)))
		if !slices.ContainsFunc(events.Items, func(e corev1.Event) bool { return e.Reason == reason && strings.Contains(e.Message, text) }) {
			return fmt.Errorf("no %s event with %q among %d", reason, text, len(events.Items))
		}
		return nil
	})
}

// pod stands in for the Job controller and a kubelet. That the template makes a
// pod here also shows that it passes Pod Security restricted.
func (s *site) pod(job *batchv1.Job, phase corev1.PodPhase, worker corev1.ContainerState) *corev1.Pod {
	pod := &corev1.Pod{ObjectMeta: job.Spec.Template.ObjectMeta, Spec: job.Spec.Template.Spec}
	pod.GenerateName, pod.Namespace, pod.Spec.NodeName = job.Name, s.namespace, "node"
	pod.OwnerReferences = []metav1.OwnerReference{*metav1.NewControllerRef(job, jobKind)}
	server.Add(s, pod)
	pod.Status = corev1.PodStatus{Phase: phase, ContainerStatuses: []corev1.ContainerStatus{{Name: workerContainer, State: worker}}}
	must(s, server.Status().Update(s.Context(), pod))
	return pod
}

// replaced waits for another Job of the same run.
func (s *site) replaced(plan *v1alpha1.RoutingPlan, job *batchv1.Job) {
	s.Helper()
	s.eventually(func() error {
		if next := s.job(plan); next.UID == job.UID || next.Name != job.Name {
			return fmt.Errorf("the Job %s is not replaced within its run", job.Name)
		}
		return nil
	})
}

// setJobStatus stands in for the Job controller.
func (s *site) setJobStatus(job *batchv1.Job, change func(*batchv1.JobStatus)) {
	server.Refresh(s, job)
	if job.Status.StartTime == nil {
		job.Status.StartTime = new(metav1.Now())
	}
	change(&job.Status)
	must(s, server.Status().Update(s.Context(), job))
}
