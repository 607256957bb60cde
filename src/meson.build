includes = include_directories('.', '../include')

# All that lcdlp-verify is made of: no solver and no floating point.
checker_dependencies = [libraries['gmp'], libraries['jansson'], dependency('threads')]
checker = declare_dependency(
  include_directories: includes,
  dependencies: checker_dependencies,
  link_with: static_library('checker',
    'base/buffer.c', 'base/error.c', 'base/file.c', 'base/text.c',
    'model/branch.c', 'model/instance.c', 'model/krawtchouk.c', 'model/lp.c', 'model/model.c',
    'model/counting.c', 'model/gauss.c', 'model/projection.c', 'model/joint.c',
    'model/joint_audit.c',
    'proof/certificate.c', 'proof/check.c', 'proof/codec.c', 'proof/compact.c',
    'proof/cover.c',
    'store/bounds.c', 'store/catalogue.c', 'store/ledger.c', 'store/lines.c', 'store/progress.c',
    'store/seal.c', 'store/verify.c',
    include_directories: includes,
    dependencies: checker_dependencies,
    gnu_symbol_visibility: 'hidden'))
verify_sources = files('cli/console.c', 'cli/verify_main.c')
if get_option('checker_only')
  subdir_done()
endif

# Only this library is compiled for AVX2, and it is called only where the processor has that.
kernels = []
kernel_flags = []
if host_machine.cpu_family() == 'x86_64' and cc.has_multi_arguments('-mavx2', '-mfma')
  kernels = static_library('avx2', 'solve/expansion.c',
    c_args: ['-DKERNELS_AVX2', '-mavx2', '-mfma'],
    dependencies: checker,
    gnu_symbol_visibility: 'hidden')
  kernel_flags = '-DHAVE_AVX2_KERNELS'
endif

report_page = custom_target('report_page',
  input: ['report/report.html', 'report/report.css', 'report/report.js'],
  output: 'report_page.c',
  command: [import('python').find_installation(), files('report/embed.py'), '@INPUT@', '@OUTPUT@'])

# Everything else that needs no MPI.
engine_dependencies = [checker, libraries['glpk'], libraries['flint'],
                       cc.find_library('m', required: false)]
engine = declare_dependency(
  dependencies: engine_dependencies,
  link_with: static_library('engine',
    'code/analysis.c', 'code/matrix.c', 'code/parse.c', 'code/weights.c',
    'solve/arith.c', 'solve/basis.c', 'solve/expansion.c', 'solve/farkas.c', 'solve/minor.c',
    'solve/pool.c', 'solve/screen.c', 'solve/simplex.c', 'solve/solver.c', 'solve/tableau.c',
    'solve/wide.c', 'solve/witness.c',
    'store/job.c', 'store/journal.c', 'store/lock.c', 'store/log.c', 'store/merge.c',
    'store/provenance.c', 'store/published.c', 'store/range.c', 'store/results.c',
    'sweep/crew_local.c', 'sweep/master.c', 'sweep/planner.c', 'sweep/prover.c', 'sweep/search.c',
    'sweep/single.c', 'sweep/worker.c',
    'report/code_report.c', 'report/compare.c', 'report/escape.c', 'report/exports.c',
    'report/html.c', 'report/pairs.c', 'report/render.c', 'report/sheet.c', 'report/show.c',
    'report/views.c', report_page,
    c_args: kernel_flags,
    link_with: kernels,
    dependencies: engine_dependencies,
    gnu_symbol_visibility: 'hidden'))

api_sources = files('api/api.c')
program_sources = files(
  'sweep/crew_mpi.c',
  'cli/console.c', 'cli/help.c', 'cli/launch.c', 'cli/main.c', 'cli/meter.c', 'cli/mpirun.c',
  'cli/options.c', 'cli/values.c', 'cli/versions.c',
  'cli/bound.c', 'cli/code.c', 'cli/export.c', 'cli/merge.c', 'cli/report.c', 'cli/show.c',
  'cli/status.c', 'cli/submit.c', 'cli/sweep.c', 'cli/table.c', 'cli/verify.c')
