foreach name : ['replay', 'replay_arguments', 'large', 'classify']
  executable(name, name + '.c', dependencies: core)
endforeach
