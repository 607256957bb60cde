foreach name : ['replay', 'replay_arguments', 'replay_classification', 'large']
  executable(name, name + '.c', dependencies: core)
endforeach
