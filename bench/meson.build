foreach name : ['replay', 'replay_arguments', 'large']
  executable(name, name + '.c', dependencies: core)
endforeach
