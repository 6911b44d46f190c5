module Workbench
  # What the two forms of the ruby filter share.
  class RubyFilter
    def initialize(tag:, with_message:)
      @tag = tag
      @with_message = with_message
    end

    def flush; end

    private

    def tag_failure(event, error)
      Failure.pass_on_ours(error)
      raise TypeError, "tag_on_exception must be one string, not #{@tag.inspect}" unless @tag.is_a?(String)

      Failure.tag(event, error, @with_message ? ["#{@tag}: #{error}", @tag] : [@tag])
    end
  end

  # The ruby filter with `code`.
  class InlineFilter < RubyFilter
    DEFINITION = /(\$\w+|@@\w+|\b[A-Z]\w*)\s*(?:\|\|)?=[^=~>]|\b(?:def|class|module)\s+(\w+)/

    # What an `init` that we could not run would have defined for all filters.
    UNDEFINED_NAMES = Set.new

    def initialize(init:, code:, **tagging)
      super(**tagging)
      @plugin = LogStash::Filters::Ruby.new
      run_init(Snippet.new(*init)) if init
      @code = Snippet.new(*code)
      @code.define_in(@plugin, "define_singleton_method :filter_method do |event, &new_event_block|")
    end

    def apply(event)
      check_names(@code)
      @plugin.filter_method(event, &Pipeline::EMIT)
      Pipeline.decorate(event)
    rescue Exception => e
      tag_failure(event, e)
    end

    private

    def run_init(init)
      check_names(init)
      init.run_in(@plugin)
    rescue NotSimulated
      UNDEFINED_NAMES.merge(init.text.scan(DEFINITION).flatten.compact)
      raise
    end

    def check_names(snippet)
      return if UNDEFINED_NAMES.empty?

      name = snippet.text.scan(/[$@]*\w+/).find { |word| UNDEFINED_NAMES.include?(word) }
      Host.give_up("it uses #{name} from an init that is not simulated") if name
    end
  end
end
