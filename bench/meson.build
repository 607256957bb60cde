foreach name : ['replay', 'replay_arguments', 'large']
  executable(name, name + '.c', dependencies: engine)
endforeach
