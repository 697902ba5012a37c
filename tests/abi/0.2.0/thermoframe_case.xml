<abi-corpus version='2.1' soname='libthermoframe-case.so.0'>
  <elf-function-symbols>
    <elf-symbol name='thf_case_count' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_create' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_destroy' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_fit' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_forcing' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_line' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_load' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_network' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_numbers' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_read' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_response' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_set' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_solve' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_subdomain' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_text' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_case_warnings' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_samples_columns' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_samples_create' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_samples_destroy' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_samples_direction' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_samples_name' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_samples_next' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_samples_open' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_samples_parameters' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_samples_tracker' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_samples_values' version='THERMOFRAME_CASE_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='src/case/api/case.c' language='LANG_C11'>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <type-decl name='double' size-in-bits='64' id='a0eb0f08'/>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <typedef-decl name='__int32_t' type-id='95e97e5e' id='33f57a65'/>
    <typedef-decl name='int32_t' type-id='33f57a65' id='3ff5601b'/>
    <typedef-decl name='thf_case' type-id='ee21a8ea' id='e23a459b'/>
    <typedef-decl name='thf_error' type-id='7b24d1d0' id='a2741dc7'/>
    <typedef-decl name='thf_modes' type-id='794600fa' id='0c294759'/>
    <typedef-decl name='thf_network' type-id='9312d7e4' id='804c4aef'/>
    <typedef-decl name='thf_progress_fn' type-id='90568e29' id='f7ec46c5'/>
    <typedef-decl name='thf_status' type-id='3ff5601b' id='9004b841'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <qualified-type-def type-id='80f4b756' const='yes' id='b99c00c9'/>
    <pointer-type-def type-id='b99c00c9' size-in-bits='64' id='13956559'/>
    <qualified-type-def type-id='a0eb0f08' const='yes' id='c80c3491'/>
    <pointer-type-def type-id='c80c3491' size-in-bits='64' id='a6370261'/>
    <qualified-type-def type-id='e23a459b' const='yes' id='f4d2dbcb'/>
    <pointer-type-def type-id='f4d2dbcb' size-in-bits='64' id='48f02333'/>
    <pointer-type-def type-id='e23a459b' size-in-bits='64' id='f5deebb8'/>
    <pointer-type-def type-id='f5deebb8' size-in-bits='64' id='9fecd6d6'/>
    <pointer-type-def type-id='a2741dc7' size-in-bits='64' id='894884e6'/>
    <pointer-type-def type-id='0c294759' size-in-bits='64' id='f42870b8'/>
    <pointer-type-def type-id='f42870b8' size-in-bits='64' id='eda935d6'/>
    <pointer-type-def type-id='804c4aef' size-in-bits='64' id='0e3eb1c2'/>
    <pointer-type-def type-id='0e3eb1c2' size-in-bits='64' id='54b21038'/>
    <pointer-type-def type-id='85ceea05' size-in-bits='64' id='90568e29'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
    <class-decl name='thf_error' is-struct='yes' visibility='default' is-declaration-only='yes' id='7b24d1d0'/>
    <class-decl name='thf_modes' is-struct='yes' visibility='default' is-declaration-only='yes' id='794600fa'/>
    <class-decl name='thf_network' is-struct='yes' visibility='default' is-declaration-only='yes' id='9312d7e4'/>
    <type-decl name='void' id='48b5725f'/>
    <function-decl name='thf_case_create' mangled-name='thf_case_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_create@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f7ec46c5'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='9fecd6d6'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_case_destroy' mangled-name='thf_case_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_destroy@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f5deebb8'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='thf_case_load' mangled-name='thf_case_load' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_load@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f5deebb8'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_case_read' mangled-name='thf_case_read' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_read@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9fecd6d6'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_case_warnings' mangled-name='thf_case_warnings' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_warnings@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='48f02333'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='thf_case_set' mangled-name='thf_case_set' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_set@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f5deebb8'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='13956559'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_case_network' mangled-name='thf_case_network' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_network@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f5deebb8'/>
      <parameter type-id='54b21038'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_case_solve' mangled-name='thf_case_solve' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_solve@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f5deebb8'/>
      <parameter type-id='eda935d6'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_case_line' mangled-name='thf_case_line' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_line@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='48f02333'/>
      <parameter type-id='80f4b756'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_case_fit' mangled-name='thf_case_fit' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_fit@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f5deebb8'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='13956559'/>
      <parameter type-id='13956559'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <class-decl name='thf_case' is-struct='yes' visibility='default' is-declaration-only='yes' id='ee21a8ea'/>
    <function-type size-in-bits='64' id='85ceea05'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='3ff5601b'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='src/case/api/lists.c' language='LANG_C11'>
    <typedef-decl name='thf_response' type-id='af0d6b49' id='63d235e4'/>
    <pointer-type-def type-id='80f4b756' size-in-bits='64' id='7d3cd834'/>
    <qualified-type-def type-id='63d235e4' const='yes' id='49eb6c34'/>
    <pointer-type-def type-id='49eb6c34' size-in-bits='64' id='7b9b333a'/>
    <pointer-type-def type-id='7b9b333a' size-in-bits='64' id='a5516230'/>
    <pointer-type-def type-id='a0eb0f08' size-in-bits='64' id='7408d286'/>
    <pointer-type-def type-id='3ff5601b' size-in-bits='64' id='4aafb922'/>
    <class-decl name='thf_error' is-struct='yes' visibility='default' is-declaration-only='yes' id='7b24d1d1'/>
    <class-decl name='thf_response' is-struct='yes' visibility='default' is-declaration-only='yes' id='af0d6b49'/>
    <function-decl name='thf_case_count' mangled-name='thf_case_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_count@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f5deebb8'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_case_text' mangled-name='thf_case_text' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_text@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f5deebb8'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7d3cd834'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_case_numbers' mangled-name='thf_case_numbers' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_numbers@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f5deebb8'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_case_response' mangled-name='thf_case_response' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_response@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f5deebb8'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a5516230'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_case_subdomain' mangled-name='thf_case_subdomain' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_subdomain@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f5deebb8'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_case_forcing' mangled-name='thf_case_forcing' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_case_forcing@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f5deebb8'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/case/api/samples.c' language='LANG_C11'>
    <typedef-decl name='thf_samples' type-id='ed1be865' id='aeab2922'/>
    <typedef-decl name='thf_tracker' type-id='cf267a66' id='afada731'/>
    <qualified-type-def type-id='0c294759' const='yes' id='9ddbd229'/>
    <pointer-type-def type-id='9ddbd229' size-in-bits='64' id='840b9ab9'/>
    <qualified-type-def type-id='aeab2922' const='yes' id='8b831432'/>
    <pointer-type-def type-id='8b831432' size-in-bits='64' id='b758a1c8'/>
    <pointer-type-def type-id='aeab2922' size-in-bits='64' id='d81088c5'/>
    <pointer-type-def type-id='d81088c5' size-in-bits='64' id='1107903d'/>
    <pointer-type-def type-id='afada731' size-in-bits='64' id='7d5c47fc'/>
    <pointer-type-def type-id='7d5c47fc' size-in-bits='64' id='2e4515e2'/>
    <class-decl name='thf_error' is-struct='yes' visibility='default' is-declaration-only='yes' id='7b24d1d2'/>
    <class-decl name='thf_modes' is-struct='yes' visibility='default' is-declaration-only='yes' id='794600fb'/>
    <class-decl name='thf_tracker' is-struct='yes' visibility='default' is-declaration-only='yes' id='cf267a66'/>
    <class-decl name='thf_samples' is-struct='yes' visibility='default' is-declaration-only='yes' id='ed1be865'/>
    <function-decl name='thf_samples_create' mangled-name='thf_samples_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_samples_create@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f5deebb8'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='13956559'/>
      <parameter type-id='1107903d'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_samples_open' mangled-name='thf_samples_open' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_samples_open@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='f5deebb8'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='1107903d'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_samples_destroy' mangled-name='thf_samples_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_samples_destroy@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='d81088c5'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='thf_samples_columns' mangled-name='thf_samples_columns' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_samples_columns@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='b758a1c8'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_samples_parameters' mangled-name='thf_samples_parameters' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_samples_parameters@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='b758a1c8'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_samples_name' mangled-name='thf_samples_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_samples_name@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='b758a1c8'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='thf_samples_next' mangled-name='thf_samples_next' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_samples_next@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='d81088c5'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_samples_tracker' mangled-name='thf_samples_tracker' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_samples_tracker@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='d81088c5'/>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='2e4515e2'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_samples_values' mangled-name='thf_samples_values' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_samples_values@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='b758a1c8'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_samples_direction' mangled-name='thf_samples_direction' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_samples_direction@@THERMOFRAME_CASE_0.2'>
      <parameter type-id='b758a1c8'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
  </abi-instr>
</abi-corpus>
